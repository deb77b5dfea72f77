/* Timer0 phase-correct PWM /64: period 510, 338 overflows a second.
 * avr-gcc -mmcu=atmega32 -Os -o t0_phasepwm.elf t0_phasepwm.c && serialglow test t0_phasepwm.scenario
 * --firmware t0_phasepwm.elf */
#include "probe.h"
ISR(TIMER0_OVF_vect) {
    n++;
}
int main(void) {
    long v = 0;
    TCCR0 = 1 << WGM00 | 3;
    TIMSK = 1 << TOIE0;
    sei();
    _delay_ms(1000);
    v = n;
    report(v, 337, 341);
}
