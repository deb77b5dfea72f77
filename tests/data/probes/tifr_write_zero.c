/* Writing 0 does not clear a flag (TIFR &= ~bit leaves it set).
 * avr-gcc -mmcu=atmega32 -Os -o tifr_write_zero.elf tifr_write_zero.c && serialglow test
 * tifr_write_zero.scenario --firmware tifr_write_zero.elf */
#include "probe.h"
int main(void) {
    long v = 0;
    OCR1A = 431;
    TCCR1B = 1 << WGM12 | 4;
    _delay_ms(15);
    TIFR &= ~(1 << OCF1A);
    v = TIFR >> OCF1A & 1;
    report(v, 1, 1);
}
