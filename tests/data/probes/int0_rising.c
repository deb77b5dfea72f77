/* INT0 rising edge.
 * avr-gcc -mmcu=atmega32 -Os -o int0_rising.elf int0_rising.c && serialglow test int0_rising.scenario
 * --firmware int0_rising.elf */
#include "probe.h"
ISR(INT0_vect) {
    n++;
}
int main(void) {
    long v = 0;
    MCUCR = 3;
    GICR = 1 << INT0;
    sei();
    _delay_ms(600);
    v = n;
    report(v, 2, 2);
}
