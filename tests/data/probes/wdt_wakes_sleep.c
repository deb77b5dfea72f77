/* The watchdog resets a chip that sleeps with interrupts off.
 * avr-gcc -mmcu=atmega32 -Os -o wdt_wakes_sleep.elf wdt_wakes_sleep.c && serialglow test
 * wdt_wakes_sleep.scenario --firmware wdt_wakes_sleep.elf */
#include "probe.h"
int main(void) {
    long v = 0;
    if (!(MCUCSR & 1 << WDRF)) {
        wdt_enable(WDTO_120MS);
        sleep_mode();
    }
    v = 1;
    report(v, 1, 1);
}
