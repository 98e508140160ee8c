# Prints the edges of a triangular mesh on a plate with two holes: awk -f plate.awk
function solid(x, y) {
    return x >= 0 && y >= 0 && x - y / 2 >= 0 && x - y / 2 < 52 && y < 34 &&
        (x - y / 2 - 14) ^ 2 + 0.75 * (y - 17) ^ 2 > 49 && (x - y / 2 - 38) ^ 2 + 0.75 * (y - 15) ^ 2 > 25
}
function join(x, y, u, v) {
    if (solid(x, y) && solid(u, v))
        print x "_" y, u "_" v
}
BEGIN {
    for (y = 0; y < 34; y++)
        for (x = 0; x < 70; x++) {
            join(x, y, x + 1, y)
            join(x, y, x, y + 1)
            join(x, y, x + 1, y + 1)
        }
}
