/* Timer0 fast PWM /64: 675 overflows a second.
 * avr-gcc -mmcu=atmega32 -Os -o t0_fastpwm.elf t0_fastpwm.c && serialglow test t0_fastpwm.scenario --firmware
 * t0_fastpwm.elf */
#include "probe.h"
ISR(TIMER0_OVF_vect) {
    n++;
}
int main(void) {
    long v = 0;
    TCCR0 = 1 << WGM01 | 1 << WGM00 | 3;
    TIMSK = 1 << TOIE0;
    sei();
    _delay_ms(1000);
    v = n;
    report(v, 674, 678);
}
