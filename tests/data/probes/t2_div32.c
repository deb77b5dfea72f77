/* Timer2 normal, /32: 1350 overflows a second.
 * avr-gcc -mmcu=atmega32 -Os -o t2_div32.elf t2_div32.c && serialglow test t2_div32.scenario --firmware
 * t2_div32.elf */
#include "probe.h"
ISR(TIMER2_OVF_vect) {
    n++;
}
int main(void) {
    long v = 0;
    TCCR2 = 3;
    TIMSK = 1 << TOIE2;
    sei();
    _delay_ms(1000);
    v = n;
    report(v, 1350, 1391);
}
