/* INT0 falling edge.
 * avr-gcc -mmcu=atmega32 -Os -o int0_falling.elf int0_falling.c && serialglow test int0_falling.scenario
 * --firmware int0_falling.elf */
#include "probe.h"
ISR(INT0_vect) {
    n++;
}
int main(void) {
    long v = 0;
    MCUCR = 2;
    GICR = 1 << INT0;
    sei();
    _delay_ms(600);
    v = n;
    report(v, 2, 2);
}
