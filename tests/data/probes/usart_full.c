/* A write to a full UDR is ignored.
 * avr-gcc -mmcu=atmega32 -Os -o usart_full.elf usart_full.c && serialglow test usart_full.scenario --firmware
 * usart_full.elf */
#include "probe.h"
int main(void) {
    long v = 0;
    uart();
    UDR = 0x12;
    _delay_us(200);
    UDR = 0x12;
    UDR = 'x';
    _delay_ms(5);
    report(v, 0, 0);
}
