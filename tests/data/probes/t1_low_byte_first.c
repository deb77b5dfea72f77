/* OCR1AL before OCR1AH: the low write takes TEMP (0), so OCR1A = 0x00BF and there are 225 a second.
 * avr-gcc -mmcu=atmega32 -Os -o t1_low_byte_first.elf t1_low_byte_first.c && serialglow test
 * t1_low_byte_first.scenario --firmware t1_low_byte_first.elf */
#include "probe.h"
ISR(TIMER1_COMPA_vect) {
    n++;
}
int main(void) {
    long v = 0;
    TCNT1 = 0;
    OCR1AL = 0xBF;
    OCR1AH = 0xA8;
    TCCR1B = 1 << WGM12 | 4;
    TIMSK = 1 << OCIE1A;
    sei();
    _delay_ms(1000);
    v = n;
    report(v, 224, 226);
}
