/* Timer2 normal, /1024: 42 overflows a second.
 * avr-gcc -mmcu=atmega32 -Os -o t2_div1024.elf t2_div1024.c && serialglow test t2_div1024.scenario --firmware
 * t2_div1024.elf */
#include "probe.h"
ISR(TIMER2_OVF_vect) {
    n++;
}
int main(void) {
    long v = 0;
    TCCR2 = 7;
    TIMSK = 1 << TOIE2;
    sei();
    _delay_ms(1000);
    v = n;
    report(v, 42, 44);
}
