#include "commands.h"
void run_draw(session_t *s)
{
    (void)s;
}
