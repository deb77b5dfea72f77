/* OCR1A written after a /1 timer starts.
 * avr-gcc -mmcu=atmega32 -Os -o t1_ocr_after_start_div1.elf t1_ocr_after_start_div1.c && serialglow test
 * t1_ocr_after_start_div1.scenario --firmware t1_ocr_after_start_div1.elf */
#include "probe.h"
ISR(TIMER1_COMPA_vect) {
    n++;
}
int main(void) {
    long v = 0;
    _delay_ms(50);
    TCCR1B = 1 << WGM12 | 1;
    OCR1A = 55295;
    TIMSK = 1 << OCIE1A;
    sei();
    _delay_ms(1000);
    v = n;
    report(v, 199, 202);
}
