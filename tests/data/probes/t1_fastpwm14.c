/* Timer1 mode 14: mode, then ICR1, then the clock.
 * avr-gcc -mmcu=atmega32 -Os -o t1_fastpwm14.elf t1_fastpwm14.c && serialglow test t1_fastpwm14.scenario
 * --firmware t1_fastpwm14.elf */
#include "probe.h"
ISR(TIMER1_OVF_vect) {
    n++;
}
int main(void) {
    long v = 0;
    TCCR1A = 2;
    TCCR1B = 0x18;
    ICR1 = 431;
    TCCR1B |= 4;
    TIMSK = 1 << TOIE1;
    sei();
    _delay_ms(1000);
    v = n;
    report(v, 99, 100);
}
