/* One RXC interrupt for each reply.
 * avr-gcc -mmcu=atmega32 -Os -o usart_rx_irq.elf usart_rx_irq.c && serialglow test usart_rx_irq.scenario
 * --firmware usart_rx_irq.elf */
#include "probe.h"
static void show(unsigned v) {
    static const uint8_t d[] = {0x77, 0x24, 0x5D, 0x6D, 0x2E, 0x6B, 0x7B, 0x25, 0x7F, 0x6F};
    cli();
    put(0x80);
    put(0);
    put(0);
    put(0);
    put(d[v / 100]);
    put(d[v / 10 % 10]);
    put(d[v % 10]);
    put(0);
    for (;;)
        wdt_reset();
}
ISR(USART_RXC_vect) {
    n += UDR == 3;
}
int main(void) {
    UBRRL = 35;
    UCSRB = 1 << TXEN | 1 << RXEN;
    UCSRB |= 1 << RXCIE;
    sei();
    for (int i = 0; i < 90; i++)
        put(0x80);
    _delay_ms(5);
    show(n);
}
