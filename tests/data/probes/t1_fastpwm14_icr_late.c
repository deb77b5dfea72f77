/* Timer1 mode 14, ICR1 written just after the start.
 * avr-gcc -mmcu=atmega32 -Os -o t1_fastpwm14_icr_late.elf t1_fastpwm14_icr_late.c && serialglow test
 * t1_fastpwm14_icr_late.scenario --firmware t1_fastpwm14_icr_late.elf */
#include "probe.h"
ISR(TIMER1_OVF_vect) {
    n++;
}
int main(void) {
    long v = 0;
    TCCR1A = 2;
    TCCR1B = 0x18 | 5;
    ICR1 = 107;
    TIMSK = 1 << TOIE1;
    sei();
    _delay_ms(1000);
    v = n;
    report(v, 99, 101);
}
