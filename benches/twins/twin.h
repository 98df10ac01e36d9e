// What the C twins of the benchmark programs share: checks, allocation, arrays, strings, input and output.
//
// It is freestanding code for little-endian MIPS32 Linux. Where there is a choice, it takes the one that costs C the
// fewest instructions; docs/performance.md lists them.

#include <stdbool.h>
#include <stddef.h>

// ---- Checks ----

// A failed check ends the program without saying where or why, so that all checks can share their failure path. No one
// spelling suits every program and compiler, so the dashboard tries the first three and keeps the lowest count.
#if defined(CHECK_BY_CALL)
__attribute__((noreturn, cold, noinline, unused)) static void fault(void) { __builtin_trap(); }
#define CHECK(condition) (__builtin_expect(!(condition), 0) ? fault() : (void)0)
#elif defined(CHECK_BY_UNLIKELY_TRAP)
#define CHECK(condition) (__builtin_expect(!(condition), 0) ? __builtin_trap() : (void)0)
#elif !defined(UNCHECKED)
#define CHECK(condition) (!(condition) ? __builtin_trap() : (void)0)
#else
#define CHECK(condition) ((void)0)
#endif

#define INLINE static inline __attribute__((always_inline))

// The object behind a reference. Not needed for `self`, for a variable that only holds new objects, or a second time.
#define USE(reference) ({ __auto_type object_ = (reference); CHECK(object_ != NULL); object_; })

INLINE int quotient(int dividend, int divisor) {
    CHECK(divisor != 0);
    return dividend / divisor;
}

INLINE int modulo(int dividend, int divisor) {
    CHECK(divisor != 0);
    return dividend % divisor;
}

INLINE double ratio(double dividend, double divisor) {
    CHECK(divisor != 0);
    return dividend / divisor;
}

// The 64-bit integer of SysCompiler and Team++.
typedef long long Long;

INLINE Long checked_sum(Long left, Long right) {
    Long sum;
    bool overflows __attribute__((unused)) = __builtin_add_overflow(left, right, &sum);
    CHECK(!overflows);
    return sum;
}

// A constant divisor other than a power of two. C compilers multiply by its reciprocal, which takes fewer cycles than
// `div` but more instructions. Hiding its value forces the `div`.
#ifdef WITH_ASSEMBLY
#define DIVISOR(constant) ({ int hidden_; __asm__("" : "=r"(hidden_) : "0"(constant)); hidden_; })
#else
#define DIVISOR(constant) (constant)
#endif

// ---- Allocation ----

// Nothing is freed, so new memory is always zero, and nothing tests for the end of the heap.
static int heap[64 << 20] __attribute__((aligned(8)));

// The global pointer has no other use under -G0.
register char *heap_next __asm__("$28");

INLINE void *allocate(size_t bytes) {
    char *start = heap_next;
    if (start == NULL) __builtin_unreachable();
    heap_next = start + bytes;
    return start;
}

#define NEW(Type) ((Type *)allocate(sizeof(Type)))

INLINE size_t whole_words(size_t bytes) { return (bytes + 3) & -4; }

// ---- Arrays ----

// Out of line, so that the attribute survives to tell the compiler that a new array overlaps nothing.
__attribute__((malloc, returns_nonnull, noinline, unused)) static void *allocate_array(size_t bytes) {
    return allocate(whole_words(bytes));
}

// An unset array is an empty one, not a null pointer, so the bounds check is also the nil check. The length is a `long`
// so that storing an `int` is known to leave it alone.
#define DEFINE_ARRAY(Array, Element, constructor)                                \
    typedef struct {                                                             \
        long length;                                                             \
        Element items[];                                                         \
    } Array;                                                                     \
    INLINE Array *constructor(int length) {                                      \
        CHECK(length >= 0);                                                      \
        Array *array = allocate_array(sizeof(Array) + length * sizeof(Element)); \
        array->length = length;                                                  \
        return array;                                                            \
    }

DEFINE_ARRAY(Ints, int, new_ints)
DEFINE_ARRAY(Bools, bool, new_bools)

INLINE int within(int index, long length) {
    bool inside = (unsigned)index < (unsigned)length;
#ifdef WITH_ASSEMBLY
    // gcc often branches where one conditional trap would do. This forces the trap, unless the check is proved to pass.
    if (!(__builtin_constant_p(inside) && inside)) __asm__ volatile("tgeu %z0, %1" : : "Jr"(index), "r"(length));
#else
    CHECK(inside);
#endif
    return index;
}

// `array` is evaluated twice and `index` once.
#define AT(array, index) ((array)->items[within(index, (array)->length)])

// ---- Strings ----

// UTF-8, padded with zeros to a whole word.
typedef struct {
    int length, bytes;
    char text[];
} Text;
typedef const Text *Str;

typedef unsigned __attribute__((may_alias)) Word;
typedef unsigned __attribute__((may_alias, aligned(1))) UnalignedWord;

// For ASCII literals.
#define STR(literal) \
    ({ static const Text constant_ = {sizeof literal - 1, sizeof literal - 1, {literal "\0\0\0"}}; &constant_; })

INLINE Text *blank_text(int length, int bytes) {
    Text *blank = allocate(sizeof(Text) + whole_words(bytes));
    blank->length = length;
    blank->bytes = bytes;
    return blank;
}

static inline bool equal(Str left, Str right) {
    if (left->bytes != right->bytes) return false;
    for (int at = 0; at < left->bytes; at += 4)
        if (*(const Word *)(left->text + at) != *(const Word *)(right->text + at)) return false;
    return true;
}

// Copies whole words. What spills past the end is padding, and lands on memory that is zero anyway.
static inline Str concat(Str left, Str right) {
    int left_bytes = left->bytes, right_bytes = right->bytes;
    if (left_bytes == 0) return right;
    Text *both = blank_text(left->length + right->length, left_bytes + right_bytes);
    for (int at = 0; at < left_bytes; at += 4) *(Word *)(both->text + at) = *(const Word *)(left->text + at);
    char *rest = both->text + left_bytes;
    for (int at = 0; at < right_bytes; at += 4) *(UnalignedWord *)(rest + at) = *(const Word *)(right->text + at);
    return both;
}

INLINE Str text_from(const char *from, int length, int bytes) {
    Text *part = blank_text(length, bytes);
    char *to = part->text;
    for (; bytes >= 4; bytes -= 4, to += 4, from += 4) *(Word *)to = *(const UnalignedWord *)from;
    if (bytes > 0) to[0] = from[0];
    if (bytes > 1) to[1] = from[1];
    if (bytes > 2) to[2] = from[2];
    return part;
}

static inline const char *skip_characters(const char *at, int count) {
    for (; count > 0; count--) {
        unsigned char lead = *at;
        at += lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    }
    return at;
}

__attribute__((noinline, unused)) static Str multibyte_substr(Str whole, int first, int length) {
    const char *from = skip_characters(whole->text, first);
    return text_from(from, length, skip_characters(from, length) - from);
}

INLINE Str substr(Str whole, int first, int length) {
    CHECK((unsigned)first <= (unsigned)whole->length && (unsigned)length <= (unsigned)(whole->length - first));
    if (__builtin_expect(whole->length != whole->bytes, 0)) return multibyte_substr(whole, first, length);
    return text_from(whole->text + first, length, length);
}

// ---- Input and output ----

enum { SYSTEM_EXIT = 4001, SYSTEM_READ = 4003, SYSTEM_WRITE = 4004 };

INLINE int system_call(int number, int first, void *second, int third) {
    register int result __asm__("$2") = number;
    register int a0 __asm__("$4") = first;
    register void *a1 __asm__("$5") = second;
    register int a2 __asm__("$6") = third;
    __asm__ volatile("syscall"
                     : "+r"(result)
                     : "r"(a0), "r"(a1), "r"(a2)
                     : "$1", "$3", "$7", "$8", "$9", "$10", "$11", "$12", "$13", "$14", "$15", "$24", "$25", "hi", "lo",
                       "memory");
    return result;
}

static char output[4096];
static size_t buffered;

static void flush(void) {
    system_call(SYSTEM_WRITE, 1, output, buffered);
    buffered = 0;
}

static void out_bytes(const char *from, int count) {
    for (const char *end = from + count; from != end; from++) {
        if (buffered == sizeof output) flush();
        output[buffered++] = *from;
    }
}

static inline void out_string(Str string) { out_bytes(string->text, string->bytes); }
static inline void out_bool(bool value) { out_string(value ? STR("true") : STR("false")); }

static inline void out_i32(int value) {
    char digits[11], *end = digits + sizeof digits, *first = end;
    unsigned rest = value < 0 ? -value : value;
    do *--first = '0' + rest % 10;
    while (rest /= 10);
    if (value < 0) *--first = '-';
    out_bytes(first, end - first);
}

// A natural number and a newline. It divides by halves of a word, since there is no library to divide 64 bits.
static inline void out_line(Long value) {
    char digits[20], *end = digits + sizeof digits, *first = end;
    *--first = '\n';
    do {
        unsigned high = value >> 32, middle = high % 10 << 16 | (unsigned)value >> 16;
        unsigned low = middle % 10 << 16 | (value & 0xffff);
        *--first = '0' + low % 10;
        value = (Long)(high / 10) << 32 | middle / 10 << 16 | low / 10;
    } while (value != 0);
    out_bytes(first, end - first);
}

static inline void out_array(const Ints *array) {
    out_string(STR("["));
    for (int i = 0; i < array->length; i++) {
        if (i > 0) out_string(STR(", "));
        out_i32(array->items[i]);
    }
    out_string(STR("]"));
}

// A program reads one natural number at most.
static inline int in_i32(void) {
    static char line[16];
    int value = 0;
    system_call(SYSTEM_READ, 0, line, sizeof line - 1);
    for (const char *digit = line; *digit >= '0' && *digit <= '9'; digit++) value = value * 10 + *digit - '0';
    return value;
}

// ---- The generator that many of the programs define ----

typedef struct {
    int state;
} Random;

static inline Random *new_random(int seed) {
    Random *self = NEW(Random);
    self->state = seed;
    return self;
}

static inline int below(Random *self, int bound) {
    self->state = (self->state * 1741 + 2731) % DIVISOR(1048573);
    return modulo(self->state, bound);
}

// ---- Entry ----

// Not `main`, and not called from a `noreturn` function: gcc optimizes parts of those for size, since they run once.
static void program(void);

void __start(void) {
    heap_next = (char *)heap;
    program();
    flush();
    system_call(SYSTEM_EXIT, 0, NULL, 0);
}
