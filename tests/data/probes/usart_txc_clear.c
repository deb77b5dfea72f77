/* TXC is cleared by a 1 only.
 * avr-gcc -mmcu=atmega32 -Os -o usart_txc_clear.elf usart_txc_clear.c && serialglow test
 * usart_txc_clear.scenario --firmware usart_txc_clear.elf */
#include "probe.h"
int main(void) {
    long v = 0;
    uart();
    UDR = 0x12;
    _delay_ms(3);
    UCSRA = 0;
    v = UCSRA & 0x40;
    UCSRA = 0x40;
    v += (UCSRA & 0x40) != 0;
    report(v, 64, 64);
}
