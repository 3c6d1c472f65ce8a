#include "read/formats/rib-request.h"

static bool scan_string(BurinScanner *text, BurinSpan *string)
{
    const char *at = text->at + 1;
    while (at < text->end && *at != '"')
        at += *at == '\\' && at + 1 < text->end ? 2 : 1;
    *string = (BurinSpan){text->at + 1, (size_t)(at - text->at) - 1};
    text->at = at;
    return burin_scan_char(text, '"');
}

bool burin_rib_read_request(BurinRibRequest *request, BurinReader *reader, BurinScanner *text)
{
    request->offset = burin_scan_offset(text);
    request->name = (BurinSpan){text->at, 0};
    request->arguments.n = request->numbers.n = 0;
    for (; g_ascii_isalpha(*text->at); text->at++)
        request->name.length++;
    if (request->name.length == 0)
        return burin_reader_expected(reader, text, _("the name of a request"));

    bool in_array = false, in_run = false;
    while (burin_scan_more(text) && (in_array || !g_ascii_isalpha(*text->at))) {
        BurinRibArgument argument = {.first = request->numbers.n};
        double value;
        if (*text->at == '[' || *text->at == ']') {
            in_array = *text->at++ == '[';
            in_run = false;
        } else if (*text->at == '"') {
            if (!scan_string(text, &argument.string))
                return burin_reader_expected(reader, text, _("a closing quote"));
            burin_array_push(&request->arguments, argument);
            in_run = false;
        } else if (burin_scan_coordinate(text, &value)) {
            if (!in_run)
                burin_array_push(&request->arguments, argument);
            burin_array_last(&request->arguments)->n++;
            burin_array_push(&request->numbers, value);
            in_run = true;
        } else {
            return burin_reader_expected(reader, text, _("a number"));
        }
    }
    return !in_array || burin_reader_expected(reader, text, _("a closing bracket"));
}

bool burin_rib_has_string(const BurinRibRequest *request, size_t index, const char *string)
{
    return index < request->arguments.n &&
           burin_span_is(request->arguments.items[index].string, string);
}

const double *burin_rib_numbers(const BurinRibRequest *request, size_t index, size_t count)
{
    if (index >= request->arguments.n || request->arguments.items[index].n != count)
        return NULL;
    return request->numbers.items + request->arguments.items[index].first;
}

const double *burin_rib_parameter(const BurinRibRequest *request, const char *name, size_t count)
{
    for (size_t i = 0; i < request->arguments.n; i++) {
        BurinSpan word = request->arguments.items[i].string;
        const char *blank = word.text ? memrchr(word.text, ' ', word.length) : NULL;
        if (blank)
            word = (BurinSpan){blank + 1, word.length - (size_t)(blank + 1 - word.text)};
        if (burin_span_is(word, name))
            return burin_rib_numbers(request, i + 1, count);
    }
    return NULL;
}

void burin_rib_request_clear(BurinRibRequest *request)
{
    burin_array_clear(&request->arguments);
    burin_array_clear(&request->numbers);
}
