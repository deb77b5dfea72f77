/* Polling INTF0 and clearing it with a 1 counts two presses.
 * avr-gcc -mmcu=atmega32 -Os -o gifr_poll.elf gifr_poll.c && serialglow test gifr_poll.scenario --firmware
 * gifr_poll.elf */
#include "probe.h"
int main(void) {
    long v = 0;
    MCUCR = 2;
    for (int i = 0; i < 600; i++) {
        _delay_ms(1);
        if (GIFR & 1 << INTF0) {
            GIFR = 1 << INTF0;
            v++;
        }
    }
    report(v, 2, 2);
}
