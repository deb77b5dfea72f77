/* The course's alarm clock in other ways than the reference's. Tests put #define lines in front of it. */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <stdbool.h>

#ifndef POLL_MS /* How often it looks at the switches. */
#define POLL_MS 20
#endif
#ifndef SEND_MS /* 0 for all the time. */
#define SEND_MS 100
#endif
#ifndef BLINK_MS /* How long a field is lit, and dark. */
#define BLINK_MS 500
#endif
#ifndef KEYS /* Bit 0 for SW0 and bit 1 for SW1, set while they are down. */
#define KEYS (~PINA & 3)
#endif
#ifndef ALARM_AT
#define ALARM_AT 0, 0
#endif
/* LEVELS: it acts at every look, and sees no edges. ON_RELEASE: SW1 acts when it is let go.
   JAVA, MANUAL: it waits for that dialect's answers. RUNS_ON: the time runs while it is being set.
   NO_LAST_STEP: switching the alarm on and off is done while the time shows. BEEPS: the buzzer comes and
   goes. NO_ZERO: the hours have no leading zero. */

enum { hours, minutes, seconds, alarmHours, alarmMinutes, onOrOff, running, poweredOn };

static uint8_t field[] = {0, 0, 0, ALARM_AT};
static uint8_t mode = poweredOn;
static bool armed, ringing, dark;
static volatile uint8_t ticks;

ISR(TIMER1_COMPA_vect) {
    ++ticks;
}

static void await(uint8_t answer) {
    do
        loop_until_bit_is_set(UCSRA, RXC);
    while (UDR != answer);
}

static void send(uint8_t byte, bool isLast) {
    loop_until_bit_is_set(UCSRA, UDRE);
    UDR = byte;
#ifdef JAVA
    await(isLast ? 1 : 2);
#endif
#ifdef MANUAL
    if (isLast) {
        await(1);
        await(2);
    }
#endif
}

static void show(void) {
    static const uint8_t shapes[] = {0x77, 0x24, 0x5D, 0x6D, 0x2E, 0x6B, 0x7B, 0x25, 0x7F, 0x6F};
    bool showsAlarm = mode >= alarmHours && mode <= onOrOff;
#ifdef NO_LAST_STEP
    showsAlarm = showsAlarm && mode != onOrOff;
#endif
    for (uint8_t pair = 0; pair < 3; ++pair) {
        const uint8_t place = pair + (showsAlarm ? alarmHours : hours);
        const uint8_t value = place == onOrOff ? 0 : field[place];
        const bool isDark = dark && (mode == poweredOn || (mode == place && place != onOrOff));
        uint8_t tens = shapes[value / 10];
#ifdef NO_ZERO
        tens = pair == 0 && value < 10 ? 0 : tens;
#endif
        send(isDark ? 0 : tens, false);
        send(isDark ? 0 : shapes[value % 10], false);
    }
    bool sounds = ringing;
#ifdef BEEPS
    sounds = ringing && !dark;
#endif
    send(armed | 6 | sounds << 3, true);
}

static bool countUp(uint8_t place) {
    field[place] = (field[place] + 1) % (place % 3 == 0 ? 24 : 60);
    return field[place] == 0;
}

static void passSecond(void) {
#ifndef RUNS_ON
    if (mode <= seconds)
        return;
#endif
    if (countUp(seconds) && countUp(minutes))
        countUp(hours);
    ringing = armed && mode >= onOrOff && field[hours] == field[alarmHours] &&
              field[minutes] == field[alarmMinutes];
}

static void look(void) {
    static uint8_t before;
    static uint16_t heldFor;
    const uint8_t keys = KEYS;
    uint8_t acts = keys & ~before;
#ifdef LEVELS
    acts = keys;
#endif
#ifdef ON_RELEASE
    acts = (acts & 1) | (before & ~keys & 2);
#endif
    before = keys;
    heldFor = keys & 1 ? heldFor + POLL_MS : 0;
    if (heldFor > 700 + POLL_MS && mode < onOrOff) {
        heldFor = 550 + POLL_MS;
        acts |= 1;
    }
    if (acts & 1 && mode < onOrOff)
        countUp(mode);
    else if (acts & 1 && mode == onOrOff)
        armed = !armed;
    if (acts & 2)
        mode = mode >= running ? hours : mode + 1;
#ifdef NO_LAST_STEP
    mode = mode == running ? hours : mode;
#endif
}

static bool isDue(uint16_t* age, uint16_t period) {
    *age = *age + 10 >= period ? 0 : *age + 10;
    return *age == 0;
}

int main(void) {
    UBRRL = 35;
    UCSRB = _BV(TXEN) | _BV(RXEN);
    OCR1A = 107; /* 10 ms */
    TCCR1B = _BV(WGM12) | _BV(CS12) | _BV(CS10);
    TIMSK = _BV(OCIE1A);
    sei();
    uint16_t age[4] = {0};
    for (uint8_t done = 0;;) {
        if (SEND_MS == 0)
            show();
        if (done == ticks)
            continue;
        ++done;
        if (isDue(&age[0], 1000))
            passSecond();
        if (isDue(&age[1], POLL_MS))
            look();
        dark ^= isDue(&age[2], BLINK_MS);
        if (SEND_MS != 0 && isDue(&age[3], SEND_MS))
            show();
    }
}
