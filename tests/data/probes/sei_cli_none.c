/* SEI then CLI lets no interrupt in.
 * avr-gcc -mmcu=atmega32 -Os -o sei_cli_none.elf sei_cli_none.c && serialglow test sei_cli_none.scenario
 * --firmware sei_cli_none.elf */
#include "probe.h"
ISR(TIMER0_OVF_vect) {
    n++;
}
int main(void) {
    long v = 0;
    TCCR0 = 1;
    TIMSK = 1 << TOIE0;
    _delay_us(100);
    TCCR0 = 0;
    asm volatile("sei\n cli");
    v = n;
    report(v, 0, 0);
}
