/* What the window calls the words of a parameter's choice. */
#pragma once

/* Translated; a word with no label of its own, such as A4, is its own label. */
const char *burin_choice_label(const char *param_name, const char *word);
