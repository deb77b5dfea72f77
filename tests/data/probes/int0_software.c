/* INT0 fires from its own output pin.
 * avr-gcc -mmcu=atmega32 -Os -o int0_software.elf int0_software.c && serialglow test int0_software.scenario
 * --firmware int0_software.elf */
#include "probe.h"
ISR(INT0_vect) {
    n++;
}
int main(void) {
    long v = 0;
    PORTD = 4;
    DDRD = 4;
    MCUCR = 2;
    GICR = 1 << INT0;
    sei();
    PORTD = 0;
    _delay_ms(1);
    v = n;
    report(v, 1, 1);
}
