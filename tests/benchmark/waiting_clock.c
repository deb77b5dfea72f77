/* Firmware for the benchmark: a clock that sends a frame every second, polling UDRE, and in between waits in
 * the way that -D names. Its timer interrupts TICKS times a second. */
#define F_CPU 11059200UL
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <util/delay.h>

#ifndef TICKS
#define TICKS 1
#endif

static volatile uint8_t second_passed;
static uint8_t digits[6];

static void send(uint8_t byte) {
    loop_until_bit_is_set(UCSRA, UDRE);
    UDR = byte;
}

static void pass_a_second(void) {
    static const uint8_t shapes[] = {0x77, 0x24, 0x5D, 0x6D, 0x2E, 0x6B, 0x7B, 0x25, 0x7F, 0x6F};
    for (int8_t i = 5; i >= 0 && ++digits[i] == (i % 2 ? 10 : 6); --i)
        digits[i] = 0;
    send(0x80);
    for (uint8_t i = 0; i < sizeof digits; ++i)
        send(shapes[digits[i]]);
    send(0x06);
}

ISR(TIMER1_COMPA_vect) {
    static uint16_t ticks;
    if (++ticks < TICKS)
        return;
    ticks = 0;
#ifdef RJMP
    pass_a_second();
#else
    second_passed = 1;
#endif
}

static void wait(void) {
#if defined(RJMP)
    for (;;) {
    }
#elif defined(FLAG) || defined(SLEEP)
    while (!second_passed) {
#ifdef SLEEP
        sleep_mode();
#endif
    }
#elif defined(PINS)
    while (!second_passed)
        PORTB = PINA;
#elif defined(TIMER_FLAG)
    cli();
    loop_until_bit_is_set(TIFR, OCF1A);
    TIFR = 1 << OCF1A;
#elif defined(DELAY)
    _delay_ms(996);
#elif defined(SHORT_DELAYS)
    for (uint16_t i = 0; i < 9900 && bit_is_set(PINA, 0); ++i)
        _delay_us(100);
#elif defined(NESTED_DELAY)
    __asm__ volatile(
        "ldi r18, 56\n clr r19\n clr r20\n1: dec r20\n brne 1b\n dec r19\n brne 1b\n dec r18\n brne 1b" ::
            : "r18", "r19", "r20");
#elif defined(VOLATILE_DELAY)
    for (volatile uint32_t i = 0; i < 300000; ++i) {
    }
#elif !defined(NEVER)
#error Name a way to wait.
#endif
    second_passed = 0;
}

int main(void) {
    UBRRL = 35;
    UCSRB = 1 << TXEN | 1 << RXEN;
    DDRB = 0xFF;
    OCR1A = F_CPU / 256 / TICKS - 1;
    TCCR1B = 1 << WGM12 | 1 << CS12;
    TIMSK = 1 << OCIE1A;
    sei();
    for (;;) {
        wait();
        pass_a_second();
    }
}
