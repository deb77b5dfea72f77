/* Timer1 mode 1 (8-bit phase-correct) /1024: 21 overflows a second.
 * avr-gcc -mmcu=atmega32 -Os -o t1_phasepwm.elf t1_phasepwm.c && serialglow test t1_phasepwm.scenario
 * --firmware t1_phasepwm.elf */
#include "probe.h"
ISR(TIMER1_OVF_vect) {
    n++;
}
int main(void) {
    long v = 0;
    TCCR1A = 1;
    TCCR1B = 5;
    TIMSK = 1 << TOIE1;
    sei();
    _delay_ms(1000);
    v = n;
    report(v, 21, 22);
}
