/* A stopwatch for resources/grading/stopwatch.scenario. The tests change its constants and lines. */
#include <avr/io.h>
#include <stdbool.h>

enum { timerTop = 107, ticksPerFrame = 5, actsOnRelease = 0 };

static void send(uint8_t byte) {
    loop_until_bit_is_set(UCSRA, UDRE);
    UDR = byte;
}

static void sendPair(uint8_t value) {
    static const uint8_t shapes[] = {0x77, 0x24, 0x5D, 0x6D, 0x2E, 0x6B, 0x7B, 0x25, 0x7F, 0x6F};
    send(shapes[value / 10]);
    send(shapes[value % 10]);
}

int main(void) {
    uint32_t hundredths = 0, shown = 0;
    uint8_t before = 0, sinceFrame = 0;
    bool runs = false, isFrozen = false;
    UBRRL = 35;
    UCSRB = _BV(TXEN);
    OCR1A = timerTop;
    TCCR1B = _BV(WGM12) | _BV(CS12) | _BV(CS10);
    for (;;) {
        loop_until_bit_is_set(TIFR, OCF1A);
        TIFR = _BV(OCF1A);
        hundredths += runs;
        const uint8_t keys = ~PINA & 3;
        const uint8_t acts = actsOnRelease ? before & ~keys : keys & ~before;
        before = keys;
        if (acts & 1) {
            runs = !runs;
        }
        if (acts & 2) {
            isFrozen = runs && !isFrozen;
            hundredths = runs ? hundredths : 0;
        }
        shown = isFrozen ? shown : hundredths;
        if (++sinceFrame == ticksPerFrame) {
            sinceFrame = 0;
            sendPair(shown / 6000 % 60);
            sendPair(shown / 100 % 60);
            sendPair(shown % 100);
            send(0x06);
        }
    }
}
