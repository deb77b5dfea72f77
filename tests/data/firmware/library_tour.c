/* A right program that uses much of C and of avr-libc, where the compiler leaves bits and bytes unwritten. */
#include <avr/eeprom.h>
#include <avr/interrupt.h>
#include <avr/pgmspace.h>
#include <avr/sleep.h>
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <util/atomic.h>
#include <util/crc16.h>

struct Flags {
    unsigned on : 1;
    unsigned mode : 3;
    int level : 5;
    unsigned spare : 7;
};

struct Pair {
    uint8_t used;
    uint32_t unused;
};

static volatile uint16_t ticks;
static volatile float smoothed;
static uint8_t starts __attribute__((section(".noinit")));
static jmp_buf way_out;

ISR(TIMER0_COMP_vect) {
    ++ticks;
    smoothed = smoothed * 0.9f + (float)ticks;
}

static int put(char letter, FILE* stream) {
    (void)stream;
    loop_until_bit_is_set(UCSRA, UDRE);
    UDR = letter;
    return 0;
}

/* Every bit of every result decides an I/O write. */
static void use(const void* value, size_t size) {
    for (const uint8_t* byte = value; size-- > 0;)
        PORTB = *byte++;
}

static void use_real(double value) {
    char text[48];
    use(&value, sizeof value);
    use(text, snprintf(text, sizeof text, "%8.3f %e %g", fmod(value, 1e6), value, value));
    use(text, strlen(dtostre(value, text, 4, 0)));
    use(text, strlen(dtostrf(fmod(value, 1e6), 8, 2, text)));
    value = strtod(text, NULL);
    use(&value, sizeof value);
}

static void tour_reals(double x) {
    int exponent;
    double whole;
    const double results[] = {x + 3,       x - 1e-9,   x * x,        1 / x,          sqrt(x),
                              sin(x),      cos(x),     tan(x),       atan2(x, 2),    asin(x),
                              acos(x),     exp(x),     log(x),       log10(x),       pow(x, 2.5),
                              floor(x),    ceil(x),    round(x),     trunc(x),       cbrt(x),
                              hypot(x, 1), sinh(x),    tanh(x),      ldexp(x, -140), lround(x),
                              lrint(x),    (long)x,    (uint16_t)x,  x < 2,          frexp(x, &exponent),
                              fmin(x, 1),  fdim(x, 1), fma(x, x, x), modf(x, &whole)};
    for (size_t i = 0; i < sizeof results / sizeof *results; ++i)
        use_real(results[i]);
}

static void tour_integers(int32_t n) {
    char text[64];
    const int64_t wide = (int64_t)n * 1000003 / (n | 1) % 77777 << (n & 15);
    const int32_t results[] = {
        n / 7,          n % 7,           (int16_t)n / 3,         (int8_t)n % 5,  n * n,  n >> (n & 7),
        (__int24)n * 3, (__uint24)n / 9, __builtin_popcountl(n), ldiv(n, 9).rem, rand(), _crc16_update(n, 1)};
    use(&wide, sizeof wide);
    use(results, sizeof results);
    use(text, snprintf_P(text, sizeof text, PSTR("%ld %-5u %#x %c %.2s %S"), n, (unsigned)n, (unsigned)n, 'a',
                         "abc", PSTR("d")));
    long back;
    float real;
    if (sscanf(ltoa(n, text, 10), "%ld", &back) == 1 && sscanf(text, "%f", &real) == 1)
        use_real(real + back + strtol(text, NULL, 0) + atoi(text));
}

static int compare(const void* a, const void* b) {
    return *(const uint8_t*)a - *(const uint8_t*)b;
}

static __attribute__((noinline)) struct Pair half_filled(uint8_t value) {
    struct Pair pair;
    pair.used = value;
    return pair;
}

static __attribute__((noinline)) int sum(int count, ...) {
    va_list numbers;
    va_start(numbers, count);
    int total = 0;
    while (count-- > 0)
        total += va_arg(numbers, int);
    va_end(numbers);
    return total;
}

static __attribute__((noinline)) void tour_the_rest(uint8_t n) {
    struct Flags* flags = malloc(sizeof *flags);
    flags->on = n;
    flags->level = n;
    PORTB = flags->on ? flags->level : flags->level + 1;
    flags->mode = n >> 1;
    PORTB = flags->mode == 2;
    free(realloc(flags, 40));

    uint8_t bytes[n + 3];
    for (size_t i = 0; i < sizeof bytes; ++i)
        bytes[i] = half_filled(sum(2, n, -(int)i)).used;
    qsort(bytes, sizeof bytes, 1, compare);
    eeprom_update_block(bytes, (void*)8, 3);
    use(bytes, sizeof bytes);

    char text[32];
    const time_t when = n * 99999UL;
    struct tm parts;
    gmtime_r(&when, &parts);
    use(text, strftime(text, sizeof text, "%H:%M:%S %j", &parts));
    if (setjmp(way_out) == 0)
        longjmp(way_out, 1);
}

int main(void) {
    static FILE line = FDEV_SETUP_STREAM(put, NULL, _FDEV_SETUP_WRITE);
    stdout = &line;
    if (++starts == 0)
        PORTC = 1;
    UBRRL = 143;
    UCSRA |= 1 << U2X;
    UCSRC = 1 << URSEL | 1 << USBS | 1 << UCSZ1 | 1 << UCSZ0;
    UCSRB = 1 << TXEN;
    OCR0 = 172;
    TCCR0 = 1 << WGM01 | 1 << CS01 | 1 << CS00;
    TIMSK = 1 << OCIE0;
    sei();
    printf("%.3f", sqrt(2 + ticks / 1000));
    static const volatile double samples[] = {0, 0.5, -1, 2.75, 1e-40, 123456.7, INFINITY, NAN};
    for (uint8_t i = 0; i < sizeof samples / sizeof *samples; ++i) {
        tour_reals(samples[i]);
        ATOMIC_BLOCK(ATOMIC_RESTORESTATE) {
            PORTB = ticks;
        }
        tour_integers(i * 7919L - 20000);
        tour_the_rest(i);
    }
    printf(" done");
    for (;;)
        sleep_mode();
}
