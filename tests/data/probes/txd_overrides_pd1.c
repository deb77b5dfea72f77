/* With TXEN, PD1 is the idle-high TXD pin.
 * avr-gcc -mmcu=atmega32 -Os -o txd_overrides_pd1.elf txd_overrides_pd1.c && serialglow test
 * txd_overrides_pd1.scenario --firmware txd_overrides_pd1.elf */
#include "probe.h"
int main(void) {
    long v = 0;
    uart();
    _delay_ms(1);
    v = PIND >> 1 & 1;
    report(v, 1, 1);
}
