#include "io/text/gzip.h"

enum {
    INPUT_BYTES = 1 << 16,
    /* The text may be FREE_BYTES, and MOST_EXPANSION times what has been read, long. */
    FREE_BYTES = 64 << 20,
    MOST_EXPANSION = 200,
    LONGEST_CODE = 15,
    QUICK_BITS = 10, /* codes up to this long are looked up at once */
    LITERAL_CODES = 288,
    DISTANCE_CODES = 32,
    END_OF_BLOCK = 256,
    LONGEST_MATCH = 258
};

typedef struct {
    uint16_t quick[1 << QUICK_BITS]; /* 16 times the symbol, plus the length; 0 for a longer code */
    uint16_t with_length[LONGEST_CODE + 1], symbols[LITERAL_CODES];
} huffman_t;

typedef struct {
    text_t *text;
    FILE *stream;
    const unsigned char *at, *end;
    int64_t taken;
    uint64_t bits;
    int32_t bit_count;
    int64_t used, room, member_start;
    huffman_t literals, distances;
    uint32_t crc_of_byte[256];
    unsigned char input[INPUT_BYTES];
} inflater_t;

static NORETURN void refuse_gzip(const inflater_t *in, const char *cause)
{
    run_fail(in->text->run, TSCD_ERROR_FORMAT,
             "%.200s: the gzip data is %s; fetch or pack the file again", in->text->name, cause);
}

static inline void fill_bits(inflater_t *in)
{
    for (; in->bit_count <= 56; in->bit_count += 8, in->taken++) {
        if (in->at == in->end && in->stream) {
            in->at = in->input;
            in->end = in->input + text_read(in->text, in->input, INPUT_BYTES, in->stream);
        }
        if (in->at == in->end) {
            in->stream = NULL;
            return;
        }
        in->bits |= (uint64_t)*in->at++ << in->bit_count;
    }
}

static inline uint32_t take_bits(inflater_t *in, int32_t count)
{
    if (in->bit_count < count)
        fill_bits(in);
    if (in->bit_count < count)
        refuse_gzip(in, "cut short");
    const uint32_t value = (uint32_t)(in->bits & ((UINT64_C(1) << count) - 1));
    in->bits >>= count;
    in->bit_count -= count;
    return value;
}

static void build_code(const inflater_t *in, huffman_t *code, const uint8_t *length, int32_t count)
{
    int32_t place = 0;
    uint32_t next = 0;
    memset(code, 0, sizeof *code);
    for (int32_t bits = 1; bits <= LONGEST_CODE; bits++, next <<= 1)
        for (int32_t symbol = 0; symbol < count; symbol++) {
            if (length[symbol] != bits)
                continue;
            if (next >> bits)
                refuse_gzip(in, "damaged");
            code->with_length[bits]++;
            code->symbols[place] = (uint16_t)symbol;
            place++;
            uint32_t reversed = 0;
            for (int32_t i = 0; i < bits; i++)
                reversed |= (next >> i & 1) << (bits - 1 - i);
            for (; bits <= QUICK_BITS && reversed < 1 << QUICK_BITS; reversed += 1U << bits)
                code->quick[reversed] = (uint16_t)(16 * symbol + bits);
            next++;
        }
}

static inline int32_t take_symbol(inflater_t *in, const huffman_t *code)
{
    if (in->bit_count < LONGEST_CODE)
        fill_bits(in);
    const int32_t quick = code->quick[in->bits & ((1 << QUICK_BITS) - 1)];
    if (quick > 0) {
        take_bits(in, quick % 16);
        return quick / 16;
    }
    /* `rank` is the code's place among those of its length, if it is that short. */
    for (int32_t bits = 1, rank = 0, shorter = 0; bits <= LONGEST_CODE; bits++) {
        rank = 2 * rank + (int32_t)take_bits(in, 1);
        if (rank < code->with_length[bits])
            return code->symbols[shorter + rank];
        rank -= code->with_length[bits];
        shorter += code->with_length[bits];
    }
    refuse_gzip(in, "damaged");
}

static void use_fixed_codes(inflater_t *in)
{
    uint8_t length[LITERAL_CODES];
    memset(length, 8, LITERAL_CODES);
    memset(length + 144, 9, 256 - 144);
    memset(length + 256, 7, 280 - 256);
    build_code(in, &in->literals, length, LITERAL_CODES);
    memset(length, 5, DISTANCE_CODES);
    build_code(in, &in->distances, length, DISTANCE_CODES);
}

static void read_codes(inflater_t *in)
{
    static const uint8_t order[] = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                    11, 4,  12, 3, 13, 2, 14, 1, 15};
    uint8_t length[LITERAL_CODES + DISTANCE_CODES] = {0};
    const int32_t literals = 257 + (int32_t)take_bits(in, 5);
    const int32_t count = literals + 1 + (int32_t)take_bits(in, 5);
    for (int32_t i = 0, given = 4 + (int32_t)take_bits(in, 4); i < given; i++)
        length[order[i]] = (uint8_t)take_bits(in, 3);
    build_code(in, &in->literals, length, LENGTH(order));
    for (int32_t i = 0; i < count;) {
        const int32_t symbol = take_symbol(in, &in->literals);
        uint32_t times = 1;
        if (symbol == 18)
            times = 11 + take_bits(in, 7);
        else if (symbol >= 16)
            times = 3 + take_bits(in, symbol - 14);
        if (i + (int32_t)times > count || (symbol == 16 && i == 0))
            refuse_gzip(in, "damaged");
        int32_t repeated = 0;
        if (symbol < 16)
            repeated = symbol;
        else if (symbol == 16)
            repeated = length[i - 1];
        memset(length + i, repeated, times);
        i += (int32_t)times;
    }
    build_code(in, &in->literals, length, literals);
    build_code(in, &in->distances, length + literals, count - literals);
}

/* Makes room for a match and the two spare bytes, and returns where it goes. */
static inline char *output_place(inflater_t *in)
{
    text_t *text = in->text;
    if (in->used + LONGEST_MATCH + 2 > in->room) {
        const int64_t limit = FREE_BYTES + MOST_EXPANSION * in->taken;
        if (in->used > limit)
            run_fail(text->run, TSCD_ERROR_LIMIT,
                     "%.200s unpacks to more than %d times its size; if that is right, pipe it "
                     "through zcat",
                     text->name, MOST_EXPANSION);
        in->room = MIN(2 * in->room + INPUT_BYTES, limit + limit / 4);
        RESIZE(text->run, text->start, in->room);
    }
    run_checkpoint(text->run, 1);
    return text->start + in->used;
}

/* Lengths and distances are coded alike: a symbol, and then more bits the larger it is. */
static inline int32_t take_range(inflater_t *in, int32_t symbol, int32_t per_octave)
{
    const int32_t extra = symbol / per_octave - 1;
    return extra <= 0
               ? symbol
               : ((per_octave + symbol % per_octave) << extra) + (int32_t)take_bits(in, extra);
}

static void inflate_coded(inflater_t *in)
{
    for (;;) {
        const int32_t symbol = take_symbol(in, &in->literals);
        if (symbol == END_OF_BLOCK)
            return;
        char *const out = output_place(in);
        if (symbol < END_OF_BLOCK) {
            *out = (char)symbol;
            in->used++;
            continue;
        }
        const int32_t length = symbol == 285 ? LONGEST_MATCH : 3 + take_range(in, symbol - 257, 4);
        const int32_t far = take_symbol(in, &in->distances), distance = 1 + take_range(in, far, 2);
        if (symbol > 285 || far > 29 || distance > in->used - in->member_start)
            refuse_gzip(in, "damaged");
        for (int32_t i = 0; i < length; i++)
            out[i] = out[i - distance];
        in->used += length;
    }
}

static void inflate_stored(inflater_t *in)
{
    take_bits(in, in->bit_count % 8);
    uint32_t count = take_bits(in, 16);
    if ((count ^ take_bits(in, 16)) != 0xFFFF)
        refuse_gzip(in, "damaged");
    for (; count > 0; count--, in->used++) {
        char *const out = output_place(in);
        *out = (char)take_bits(in, 8);
    }
}

static void skip_member_header(inflater_t *in)
{
    enum {
        HAS_CRC = 2,
        HAS_EXTRA = 4,
        HAS_NAME = 8,
        HAS_COMMENT = 16,
        RESERVED = 0xE0
    };
    if (take_bits(in, 24) != 0x088B1F)
        refuse_gzip(in, in->used > 0 ? "followed by something else" : "of an unknown kind");
    const uint32_t flags = take_bits(in, 8);
    if (flags & RESERVED)
        refuse_gzip(in, "of an unknown kind");
    take_bits(in, 32);
    take_bits(in, 16);
    for (uint32_t extra = flags & HAS_EXTRA ? take_bits(in, 16) : 0; extra > 0; extra--)
        take_bits(in, 8);
    for (uint32_t flag = HAS_NAME; flag <= HAS_COMMENT; flag *= 2)
        while (flags & flag && take_bits(in, 8) != 0)
            run_checkpoint(in->text->run, 1);
    take_bits(in, flags & HAS_CRC ? 16 : 0);
}

static void inflate_member(inflater_t *in)
{
    skip_member_header(in);
    in->member_start = in->used;
    for (bool last = false; !last; run_checkpoint(in->text->run, LITERAL_CODES)) {
        last = take_bits(in, 1);
        const uint32_t kind = take_bits(in, 2);
        if (kind == 3)
            refuse_gzip(in, "damaged");
        if (kind == 0)
            inflate_stored(in);
        else if (kind == 1)
            use_fixed_codes(in);
        else
            read_codes(in);
        if (kind > 0)
            inflate_coded(in);
    }
    uint32_t crc = UINT32_MAX;
    for (int64_t i = in->member_start; i < in->used; i++)
        crc = crc >> 8 ^ in->crc_of_byte[(crc ^ (unsigned char)in->text->start[i]) & 0xFF];
    take_bits(in, in->bit_count % 8);
    if (take_bits(in, 32) != ~crc || take_bits(in, 32) != (uint32_t)(in->used - in->member_start))
        refuse_gzip(in, "damaged: its checksum is wrong");
}

/* Files may be joined, and padded with zeros. */
static bool has_another_member(inflater_t *in)
{
    for (fill_bits(in); in->bit_count > 0 && (in->bits & 0xFF) == 0; fill_bits(in)) {
        take_bits(in, 8);
        run_checkpoint(in->text->run, 1);
    }
    return in->bit_count > 0;
}

void gzip_unpack(text_t *text, span_t first, FILE *stream)
{
    inflater_t *in = ZEROED(text->run, inflater_t, 1);
    in->text = text;
    in->stream = stream;
    in->at = (const unsigned char *)first.at;
    in->end = in->at + first.length;
    for (uint32_t byte = 0; byte < 256; byte++) {
        uint32_t crc = byte;
        for (int32_t i = 0; i < 8; i++)
            crc = crc >> 1 ^ (crc & 1 ? 0xEDB88320 : 0);
        in->crc_of_byte[byte] = crc;
    }
    text->start = NULL;
    do
        inflate_member(in);
    while (has_another_member(in));
    RESIZE(text->run, text->start, in->used + 2);
    text->end = text->start + in->used;
    memory_drop(text->run, in);
}
