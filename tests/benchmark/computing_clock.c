/* Firmware for the benchmark that computes all the time: calls, loads, stores, and an interrupt at 1 kHz. */
#include <avr/interrupt.h>
#include <avr/io.h>

static volatile uint16_t milliseconds;
static uint8_t table[64];
static volatile uint16_t result;

ISR(TIMER1_COMPA_vect) {
    ++milliseconds;
}

static __attribute__((noinline)) uint16_t mix(uint16_t sum, uint8_t byte) {
    return (sum << 1 | sum >> 15) ^ (uint16_t)(byte * 29 + 7);
}

static __attribute__((noinline)) uint16_t churn(uint16_t sum) {
    for (uint8_t i = 0; i < sizeof table; ++i) {
        sum = mix(sum, table[i]);
        table[i] = sum & 4 ? sum : sum >> 8;
#ifdef LEDS
        PORTB = sum;
#endif
    }
    return sum;
}

int main(void) {
    UBRRL = 35;
    UCSRB = 1 << TXEN;
    DDRB = 0xFF;
    OCR1A = 11058;
    TCCR1B = 1 << WGM12 | 1 << CS10;
    TIMSK = 1 << OCIE1A;
    sei();
    for (;;) {
        result = churn(result + milliseconds) % 1000;
        if (milliseconds >= 1000) {
            milliseconds = 0;
            UDR = 0x80;
        }
    }
}
