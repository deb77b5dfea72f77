/* Polling an enabled flag 100 times with interrupts off does not kill that interrupt.
 * avr-gcc -mmcu=atmega32 -Os -o pending_queue.elf pending_queue.c && serialglow test pending_queue.scenario
 * --firmware pending_queue.elf */
#include "probe.h"
ISR(TIMER1_COMPA_vect) {
    n++;
}
int main(void) {
    long v = 0;
    OCR1A = 43;
    TCCR1B = 1 << WGM12 | 4;
    TIMSK = 1 << OCIE1A;
    for (int i = 0; i < 100; i++) {
        while (!(TIFR & 1 << OCF1A)) {
        }
        TIFR = 1 << OCF1A;
    }
    _delay_ms(2);
    sei();
    _delay_ms(100);
    v = n;
    report(v, 97, 101);
}
