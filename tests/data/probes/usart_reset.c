/* UCSRA is 0x20 at reset.
 * avr-gcc -mmcu=atmega32 -Os -o usart_reset.elf usart_reset.c && serialglow test usart_reset.scenario
 * --firmware usart_reset.elf */
#include "probe.h"
int main(void) {
    long v = 0;
    v = UCSRA;
    report(v, 32, 32);
}
