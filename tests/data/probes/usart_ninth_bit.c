/* 9N1 with TXB8 = 1 is the same on the wire as 8N2.
 * avr-gcc -mmcu=atmega32 -Os -o usart_ninth_bit.elf usart_ninth_bit.c && serialglow test
 * usart_ninth_bit.scenario --firmware usart_ninth_bit.elf */
#include "probe.h"
int main(void) {
    long v = 0;
    uart();
    UCSRC = 0x86;
    UCSRB |= 1 << UCSZ2 | 1 << TXB8;
    put(0x12);
    _delay_ms(5);
    report(v, 0, 0);
}
