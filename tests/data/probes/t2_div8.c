/* Timer2 normal, /8: 5400 overflows a second.
 * avr-gcc -mmcu=atmega32 -Os -o t2_div8.elf t2_div8.c && serialglow test t2_div8.scenario --firmware
 * t2_div8.elf */
#include "probe.h"
ISR(TIMER2_OVF_vect) {
    n++;
}
int main(void) {
    long v = 0;
    TCCR2 = 2;
    TIMSK = 1 << TOIE2;
    sei();
    _delay_ms(1000);
    v = n;
    report(v, 5400, 5563);
}
