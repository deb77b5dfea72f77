/* Timer2 normal, /64: 675 overflows a second.
 * avr-gcc -mmcu=atmega32 -Os -o t2_div64.elf t2_div64.c && serialglow test t2_div64.scenario --firmware
 * t2_div64.elf */
#include "probe.h"
ISR(TIMER2_OVF_vect) {
    n++;
}
int main(void) {
    long v = 0;
    TCCR2 = 4;
    TIMSK = 1 << TOIE2;
    sei();
    _delay_ms(1000);
    v = n;
    report(v, 675, 696);
}
