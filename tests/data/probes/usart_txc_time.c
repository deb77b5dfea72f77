/* TXC comes after 11 bits (value in bit times).
 * avr-gcc -mmcu=atmega32 -Os -o usart_txc_time.elf usart_txc_time.c && serialglow test
 * usart_txc_time.scenario --firmware usart_txc_time.elf */
#include "probe.h"
int main(void) {
    long v = 0;
    uart();
    TCCR1B = 1;
    UDR = 0x12;
    while (!(UCSRA & 1 << TXC)) {
    }
    v = TCNT1 / 1152;
    report(v, 11, 12);
}
