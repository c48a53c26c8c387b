/* Operators on constant integers, for the preprocessor's conditions and for GLSL. */
#include "shadow/programs/scan/scanner.h"

unsigned tgl_precedence(uint32_t code)
{
    static const uint16_t levels[][4] = {{TGL_SIGN('|', '|')},
                                         {TGL_SIGN('^', '^')},
                                         {TGL_SIGN('&', '&')},
                                         {'|'},
                                         {'^'},
                                         {'&'},
                                         {TGL_SIGN('=', '='), TGL_SIGN('!', '=')},
                                         {'<', '>', TGL_SIGN('<', '='), TGL_SIGN('>', '=')},
                                         {TGL_SIGN('<', '<'), TGL_SIGN('>', '>')},
                                         {'+', '-'},
                                         {'*', '/', '%'}};
    if (code == TGL_TEXT_END || code == ')' || code == ',' || code == ';')
        return 0;
    for (unsigned level = TGL_COUNT_OF(levels); level > 0; level--) {
        const uint16_t *signs = levels[level - 1];
        if (code == signs[0] || code == signs[1] || code == signs[2] || code == signs[3])
            return level;
    }
    return 0;
}

#define UNDEFINED INT64_MAX

static int64_t apply(uint32_t code, int64_t a, int64_t b)
{
    bool can_shift = a >= 0 && b >= 0 && b < 32;
    switch (code) {
    case TGL_SIGN('|', '|'):
        return a || b;
    case TGL_SIGN('^', '^'):
        return !a != !b;
    case TGL_SIGN('&', '&'):
        return a && b;
    case '|':
        return a | b;
    case '^':
        return a ^ b;
    case '&':
        return a & b;
    case TGL_SIGN('=', '='):
        return a == b;
    case TGL_SIGN('!', '='):
        return a != b;
    case '<':
        return a < b;
    case '>':
        return a > b;
    case TGL_SIGN('<', '='):
        return a <= b;
    case TGL_SIGN('>', '='):
        return a >= b;
    case TGL_SIGN('<', '<'):
        return can_shift ? a << b : UNDEFINED;
    case TGL_SIGN('>', '>'):
        return can_shift ? a >> b : UNDEFINED;
    case '+':
        return a + b;
    case '-':
        return a - b;
    case '*':
        return a * b;
    case '/':
        return b ? a / b : UNDEFINED;
    case '%':
        return b ? a % b : UNDEFINED;
    default:
        return UNDEFINED;
    }
}

bool tgl_fold_binary(uint32_t code, int32_t left, int32_t right, int32_t *result)
{
    int64_t wide = apply(code, left, right);
    bool fits = wide >= INT32_MIN && wide <= INT32_MAX;
    *result = fits ? (int32_t)wide : 0;
    return fits;
}

bool tgl_fold_unary(uint32_t code, int32_t operand, int32_t *result)
{
    if (code == '~')
        return tgl_fold_binary('^', -1, operand, result);
    return tgl_fold_binary(code == '!' ? TGL_SIGN('=', '=') : code, 0, operand, result);
}
