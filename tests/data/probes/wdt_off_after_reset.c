/* After a watchdog reset the ATmega32 has WDTCR = 0: it does not keep resetting.
 * avr-gcc -mmcu=atmega32 -Os -o wdt_off_after_reset.elf wdt_off_after_reset.c && serialglow test
 * wdt_off_after_reset.scenario --firmware wdt_off_after_reset.elf */
#include "probe.h"
int main(void) {
    long v = 0;
    if (!(MCUCSR & 1 << WDRF)) {
        wdt_enable(WDTO_120MS);
        for (;;) {
        }
    }
    v = WDTCR;
    report(v, 0, 0);
}
