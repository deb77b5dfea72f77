/* Polling OCF1A and clearing it with a 1.
 * avr-gcc -mmcu=atmega32 -Os -o tifr_poll.elf tifr_poll.c && serialglow test tifr_poll.scenario --firmware
 * tifr_poll.elf */
#include "probe.h"
int main(void) {
    long v = 0;
    OCR1A = 431;
    TCCR1B = 1 << WGM12 | 4;
    for (int i = 0; i < 1005; i++) {
        _delay_ms(1);
        if (TIFR & 1 << OCF1A) {
            TIFR = 1 << OCF1A;
            v++;
        }
    }
    report(v, 100, 101);
}
