/* PSR10 clears itself.
 * avr-gcc -mmcu=atmega32 -Os -o psr10.elf psr10.c && serialglow test psr10.scenario --firmware psr10.elf */
#include "probe.h"
int main(void) {
    long v = 0;
    SFIOR |= 1 << PSR10;
    _delay_us(5);
    v = SFIOR & 1;
    report(v, 0, 0);
}
