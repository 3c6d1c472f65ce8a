#include "answers/answer.h"

static void clear_answer(void *data)
{
    BurinAnswer *answer = data;
    for (BurinFinding *finding = answer->findings.items;
         finding < answer->findings.items + answer->findings.n; finding++) {
        g_free(finding->title);
        g_free(finding->detail);
        g_free(finding->label);
        burin_polylines_clear(&finding->outline);
        burin_facts_clear(&finding->facts);
    }
    for (size_t i = 0; i < answer->key.n; i++)
        g_free(answer->key.items[i].meaning);
    burin_array_clear(&answer->findings);
    burin_array_clear(&answer->key);
    burin_facts_clear(&answer->facts);
    g_free(answer->summary);
    g_free(answer->key_title);
}

void burin_answer_unref(BurinAnswer *answer)
{
    if (answer)
        g_atomic_rc_box_release_full(answer, clear_answer);
}
