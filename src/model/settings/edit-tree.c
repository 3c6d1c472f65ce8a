/* What follows from the parents that edits give. */
#include "model/settings/edit.h"

uint32_t *burin_edits_order(const BurinEdit *edits, size_t n)
{
    uint32_t *order = g_new(uint32_t, n);
    g_autofree bool *placed = g_new0(bool, n);
    size_t end = 0;
    for (uint32_t start = 0; start < n; start++) {
        for (uint32_t at = start; at != BURIN_NONE && !placed[at]; at = edits[at].parent)
            end++;
        size_t place = end;
        for (uint32_t at = start; at != BURIN_NONE && !placed[at]; at = edits[at].parent) {
            order[--place] = at;
            placed[at] = true;
        }
    }
    return order;
}

bool burin_edits_holds(const BurinEdit *edits, uint32_t object, uint32_t other)
{
    while (other != BURIN_NONE && other != object)
        other = edits[other].parent;
    return other == object;
}

bool *burin_edits_shown(const BurinScene *scene, const BurinEdit *edits)
{
    size_t n = scene->objects.n;
    bool *shown = g_new0(bool, n), any_isolated = false;
    g_autofree bool *isolated = g_new0(bool, n);
    g_autofree uint32_t *order = burin_edits_order(edits, n);
    for (size_t k = 0; k < n; k++) {
        uint32_t i = order[k], parent = edits[i].parent;
        shown[i] = !edits[i].hidden && (parent == BURIN_NONE || shown[parent]);
        isolated[i] = edits[i].isolated || (parent != BURIN_NONE && isolated[parent]);
        any_isolated |= isolated[i];
    }
    for (size_t i = 0; i < n && any_isolated; i++)
        shown[i] = shown[i] && isolated[i];
    return shown;
}

void burin_edits_reveal(const BurinScene *scene, BurinEdit *edits, uint32_t object)
{
    size_t n = scene->objects.n;
    g_autofree bool *above = g_new0(bool, n);
    g_autofree uint32_t *order = burin_edits_order(edits, n);
    for (uint32_t i = edits[object].parent; i != BURIN_NONE; i = edits[i].parent)
        above[i] = true;
    /* What hid it moves down to its siblings, and to those of its parents. */
    for (size_t k = 0; k < n; k++) {
        uint32_t parent = edits[order[k]].parent;
        edits[order[k]].hidden |= parent != BURIN_NONE && above[parent] && edits[parent].hidden;
    }
    for (size_t i = 0; i < n; i++)
        edits[i].hidden = edits[i].hidden && !above[i] && i != object;
    g_autofree bool *shown = burin_edits_shown(scene, edits);
    edits[object].isolated |= !shown[object];
}
