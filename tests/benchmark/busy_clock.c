/* Firmware for the benchmark: it never sleeps, and sends a frame every GAP_MS milliseconds. */
#define F_CPU 11059200UL
#include <avr/io.h>
#include <util/delay.h>

int main(void) {
    static const uint8_t frame[] = {0x80, 0x77, 0x24, 0x5D, 0x6D, 0x2E, 0x6B, 0x06};
    UBRRL = 35;
    UCSRB = 1 << TXEN | 1 << RXEN;
    for (;;) {
        for (uint8_t i = 0; i < sizeof frame; ++i) {
            loop_until_bit_is_set(UCSRA, UDRE);
            UDR = frame[i];
        }
        _delay_ms(GAP_MS);
    }
}
