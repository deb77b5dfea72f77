/* U2X halves the bit time.
 * avr-gcc -mmcu=atmega32 -Os -o usart_u2x.elf usart_u2x.c && serialglow test usart_u2x.scenario --firmware
 * usart_u2x.elf */
#include "probe.h"
int main(void) {
    long v = 0;
    uart();
    UBRRL = 143;
    UCSRA = 1 << U2X;
    TCCR1B = 1;
    UDR = 0x12;
    while (!(UCSRA & 1 << TXC)) {
    }
    v = TCNT1 / 1152;
    report(v, 11, 12);
}
