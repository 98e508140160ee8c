#ifndef TSCD_COMMANDS_H
#define TSCD_COMMANDS_H

#include "session.h"

void run_detect(session_t *session);
void run_maxflow(session_t *session);
void run_multiway(session_t *session);
void run_kcut(session_t *session);
void run_contract(session_t *session);
void run_partition(session_t *session);
void run_generate(session_t *session);
void run_draw(session_t *session);
void run_score(session_t *session);
void run_info(session_t *session);

#endif
