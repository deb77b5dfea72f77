/* A pressed switch reads 0.
 * avr-gcc -mmcu=atmega32 -Os -o switch.elf switch.c && serialglow test switch.scenario --firmware switch.elf
 */
#include "probe.h"
int main(void) {
    long v = 0;
    _delay_ms(150);
    v = PINA;
    report(v, 247, 247);
}
