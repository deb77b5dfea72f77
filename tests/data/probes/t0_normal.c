/* Timer0 normal, /1024: 42 overflows a second.
 * avr-gcc -mmcu=atmega32 -Os -o t0_normal.elf t0_normal.c && serialglow test t0_normal.scenario --firmware
 * t0_normal.elf */
#include "probe.h"
ISR(TIMER0_OVF_vect) {
    n++;
}
int main(void) {
    long v = 0;
    TCCR0 = 5;
    TIMSK = 1 << TOIE0;
    sei();
    _delay_ms(1000);
    v = n;
    report(v, 42, 42);
}
