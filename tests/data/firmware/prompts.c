/* Fills a BIF-RL's twelve digits, waiting for the prompt before each: by polling, or asleep with INTERRUPTS.
 */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>

static volatile uint8_t digit;

static void answer(uint8_t prompt) {
    if (prompt == '>' && digit < 12)
        UDR = 0x11 * digit++;
}

ISR(USART_RXC_vect) {
    answer(UDR);
}

int main(void) {
    UBRRH = 287 >> 8;
    UBRRL = 287 & 0xFF;
    UCSRB = 1 << TXEN | 1 << RXEN;
#ifdef INTERRUPTS
    UCSRB |= 1 << RXCIE;
    sei();
    for (;;)
        sleep_mode();
#else
    for (;;) {
        loop_until_bit_is_set(UCSRA, RXC);
        answer(UDR);
    }
#endif
}
