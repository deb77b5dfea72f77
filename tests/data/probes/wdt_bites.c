/* The watchdog resets, and WDRF says so.
 * avr-gcc -mmcu=atmega32 -Os -o wdt_bites.elf wdt_bites.c && serialglow test wdt_bites.scenario --firmware
 * wdt_bites.elf */
#include "probe.h"
int main(void) {
    long v = 0;
    if (!(MCUCSR & 1 << WDRF)) {
        wdt_enable(WDTO_120MS);
        for (;;) {
        }
    }
    v = 1;
    report(v, 1, 1);
}
