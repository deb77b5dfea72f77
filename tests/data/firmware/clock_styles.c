/* The course's alarm clock in many right styles. tests/mutation/clocks.py names the styles, as #define lines
   to put in front of this file, and makes wrong clocks from them.

   A comment that begins with "Free:" says why a change to its line can leave the clock right. */
#define F_CPU 11059200UL
#include <avr/interrupt.h>
#include <avr/io.h>
#include <stdbool.h>
#include <util/delay.h>

#ifndef TICK_MS /* 1, or a multiple of 5 that divides 1000. */
#define TICK_MS 10
#endif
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
#ifndef MENU
#define MENU hours, minutes, seconds, alarmHours, alarmMinutes, onOrOff, running
#endif
/* The switches. LEVELS: it acts at every look, and sees no edges. ON_RELEASE: SW1 acts when it is let go.
   DEBOUNCE: a level must last for that many looks. PAUSES: it looks at nothing for 200 ms after a press.
   INTERRUPTS: they are on INT0 and INT1.

   The menu. RUNS_ON: the time runs while it is being set. CARRIES: the minutes carry into the hours while
   they are set. ONCE: the menu ends at the running time. GIVES_UP: it leaves the menu after 10 s without a
   press. NO_LAST_STEP: the time shows while the alarm is switched on or off.

   The display. LEDS: the LEDs show the step, and nothing blinks. ALONE: only the selected field is lit.
   DASHES: the field blinks as dashes. NO_ZERO: the hours have no leading zero. JAVA, MANUAL: it waits for
   that dialect's answers.

   The alarm. LATCHES: the buzzer sounds until a switch is pressed. BEEPS: it comes and goes. ARMED: the alarm
   is on at power-on.

   The time. BY_DIGIT: each digit is counted alone. IN_HANDLER: the timer's handler counts it. */

enum { hours, minutes, seconds, alarmHours, alarmMinutes, onOrOff, running, poweredOn };

static const uint8_t menu[] = {poweredOn, MENU};
static volatile uint8_t field[] = {0, 0, 0, ALARM_AT}; /* Free: the start earns no points. */
static volatile uint8_t step;
static volatile bool ringing;
static bool dark;
static volatile uint8_t ticks;
#ifdef ARMED
static volatile bool armed = true;
#else
static volatile bool armed;
#endif

#if defined(JAVA) || defined(MANUAL)
static void await(uint8_t answer) {
    do
        loop_until_bit_is_set(UCSRA, RXC); /* Free: the last answer is read again until the next one comes. */
    while (UDR != answer);                 /* Free: a clock need not wait for the answers. */
}
#endif

static void send(uint8_t byte) {
    loop_until_bit_is_set(UCSRA, UDRE); /* Free: where it waits for each answer, the transmitter is ready. */
    UDR = byte;
}

static void sendDigit(uint8_t shape) {
    send(shape);
#ifdef JAVA
    await(2); /* Free: a clock need not wait for the answers. */
#endif
}

static void sendField(uint8_t place) {
    static const uint8_t shapes[] = {0x77, 0x24, 0x5D, 0x6D, 0x2E, 0x6B, 0x7B, 0x25, 0x7F, 0x6F};
    uint8_t left = 0, right = 0; /* Free: the alarm has no seconds, so anything may show there. */
    if (place != onOrOff) {      /* Free: the same. */
        const uint8_t value = field[place];
        left = shapes[value / 10];
        right = shapes[value % 10];
#ifdef NO_ZERO
        left = place % 3 == 0 && value < 10 ? 0 : left; /* Free: any field may do without its leading zero. */
#endif
    }
    const uint8_t mode = menu[step];
#if defined(ALONE)
    if (mode < onOrOff && mode != place) /* Free: how the selected field is marked earns no points. */
        left = right = 0;                /* Free: the same. */
#elif defined(DASHES)
    if (dark && mode == place) /* Free: blinking earns no points. */
        left = right = 0x08;   /* Free: the same. */
#elif defined(LEDS)
    PORTB = ~(1 << mode); /* Free: how the selected field is marked earns no points. */
#else
    if (dark && (mode == poweredOn || mode == place)) /* Free: blinking earns no points. */
        left = right = 0;                             /* Free: the same. */
#endif
    sendDigit(left);
    sendDigit(right);
}

static void show(void) {
    const uint8_t mode = menu[step];
    bool showsAlarm = mode == alarmHours || mode == alarmMinutes;
#ifndef NO_LAST_STEP
    showsAlarm |= mode == onOrOff; /* Free: that step may show the time or the alarm. */
#endif
    for (uint8_t pair = 0; pair < 3; ++pair)
        sendField(pair + (showsAlarm ? alarmHours : hours));
    bool sounds = ringing;
#ifdef BEEPS
    sounds &= !dark; /* Free: the buzzer may be steady. */
#endif
    const uint8_t colons = 0x06; /* Free: the colons earn no points. */
    send(armed | colons | sounds << 3);
#if defined(JAVA) || defined(MANUAL)
    await(1); /* Free: a clock need not wait for the answers. */
#endif
#ifdef MANUAL
    await(2); /* Free: the same. */
#endif
}

static bool countUp(uint8_t place) {
    field[place] = (field[place] + 1) % (place % 3 == 0 ? 24 : 60);
    return field[place] == 0; /* Free: a clock that counts by digits does not use the result. */
}

#ifdef BY_DIGIT
static void advance(void) {
    uint8_t digit[6];                             /* Free: more room does no harm. */
    for (uint8_t place = 0; place < 3; ++place) { /* Free: a fourth round copies what is not used. */
        digit[2 * place] = field[place] / 10;
        digit[2 * place + 1] = field[place] % 10;
    }
    if (++digit[5] > 9) {
        digit[5] = 0;
        ++digit[4];
    }
    if (digit[4] > 5) {
        digit[4] = 0;
        ++digit[3];
    }
    if (digit[3] > 9) {
        digit[3] = 0;
        ++digit[2];
    }
    if (digit[2] > 5) {
        digit[2] = 0;
        ++digit[1];
    }
    if (digit[0] == 2 && digit[1] == 4)
        digit[0] = digit[1] = 0;
    for (uint8_t place = 0; place < 3; ++place)
        field[place] = 10 * digit[2 * place] + digit[2 * place + 1];
}
#else
static void advance(void) {
    if (countUp(seconds) && countUp(minutes))
        countUp(hours);
}
#endif

static void passSecond(void) {
#ifndef RUNS_ON
    if (menu[step] <= seconds) /* Free: the time may run on while it is being set. */
        return;                /* Free: the same. */
#endif
    advance();
    const bool isTime = field[hours] == field[alarmHours] && field[minutes] == field[alarmMinutes];
    const bool mayRing = menu[step] >= onOrOff; /* Free: it may ring at any step of the menu. */
#ifdef LATCHES
    const bool isFirstSecond = field[seconds] == 0; /* Free: it may begin a second late, or begin again. */
    if (armed && mayRing && isTime && isFirstSecond)
        ringing = true;
#else
    ringing = armed && mayRing && isTime;
#endif
}

static void pressSw0(void) {
    const uint8_t mode = menu[step];
    if (mode == onOrOff)
        armed = !armed;
    if (mode > alarmMinutes) /* Free: at the next step this counts a byte that nothing uses. */
        return;              /* Free: the same. */
    const bool hasWrapped = countUp(mode);
#ifdef CARRIES
    if (hasWrapped && mode == minutes) /* Free: the assignment does not say whether setting carries. */
        countUp(hours);                /* Free: the same. */
#endif
    (void)hasWrapped;
}

static void pressSw1(void) {
    if (step < sizeof menu - 1) /* Free: the menu may end, or go round. */
        ++step;
#ifndef ONCE
    else
        step = 1; /* Free: the same. */
#endif
}

#ifdef INTERRUPTS
static volatile uint8_t edges;

ISR(INT0_vect) {
    edges |= 1;
}

ISR(INT1_vect) {
    edges |= 2;
}
#endif

static uint8_t readKeys(void) {
    const uint8_t keys = KEYS; /* Free: loose wires may be on any pins. */
#ifdef DEBOUNCE
    static uint8_t steady, age;
    age = keys == steady ? 0 : age + 1; /* Free: these switches do not bounce. */
    if (age >= DEBOUNCE)                /* Free: the same. */
        steady = keys;
    return steady;
#else
    return keys;
#endif
}

static void look(void) {
    static uint8_t before;
    static uint16_t heldFor;
    const uint8_t keys = readKeys();
#if defined(LEVELS)
    uint8_t acts = keys;
#elif defined(ON_RELEASE)
    uint8_t acts = (keys & ~before & 1) | (before & ~keys & 2);
#elif defined(INTERRUPTS)
    uint8_t acts = edges;
    edges = 0;
#else
    uint8_t acts = keys & ~before;
#endif
    before = keys;                              /* Free: a clock that sees no edges does not use it. */
    heldFor = keys & 1 ? heldFor + POLL_MS : 0; /* Free: it may repeat sooner, or by its levels alone. */
    if (heldFor > 700 + POLL_MS) {              /* Free: the same. */
        heldFor = 550 + POLL_MS;                /* Free: it may repeat faster or more slowly. */
        acts |= menu[step] < onOrOff;           /* Free: the alarm's switch may repeat too. */
    }
#ifdef GIVES_UP
    static uint16_t idleFor;
    idleFor = keys ? 0 : idleFor + POLL_MS; /* Free: the menu need not give up. */
    if (idleFor > 10000 && step > 0)        /* Free: the same. */
        step = sizeof menu - 1;             /* Free: the same. */
#endif
#ifdef LATCHES
    if (acts && ringing) {
        ringing = false;
        return; /* Free: the press that stops the buzzer may act too. */
    }
#endif
    if (acts & 1)
        pressSw0();
    if (acts & 2)
        pressSw1();
#ifdef PAUSES
    if (acts)           /* Free: these switches do not bounce. */
        _delay_ms(200); /* Free: the same. */
#endif
}

static bool isDue(uint16_t* age, uint16_t period) {
    *age += TICK_MS;   /* Free: 251 ms four times is still four ticks. */
    if (*age < period) /* Free: one tick of a millisecond more is 86 s a day. */
        return false;
    *age = 0; /* Free: a millisecond is less than a tick, or 86 s a day. */
    return true;
}

static uint16_t sinceSecond, sinceLook, sinceBlink, sinceFrame;

ISR(TIMER1_COMPA_vect) {
    ++ticks;
#ifdef IN_HANDLER
    if (isDue(&sinceSecond, 1000)) /* Free: a millisecond is less than a tick, or 86 s a day. */
        passSecond();
#endif
}

int main(void) {
    UBRRL = 35; /* Free: 34 and 36 are within the receiver's tolerance. */
    UCSRB = _BV(TXEN) | _BV(RXEN);
    DDRB = 0xFF; /* Free: the LEDs earn no points. */
#if TICK_MS == 1
    OCR1A = 11058; /* Free: one more or less is 8 s a day. */
    TCCR1B = _BV(WGM12) | _BV(CS10);
#else
    OCR1A = 43200UL * TICK_MS / 1000 - 1; /* Free: one count more or less can be under 130 s a day. */
    TCCR1B = _BV(WGM12) | _BV(CS12);
#endif
    TIMSK = _BV(OCIE1A);
#ifdef INTERRUPTS
    MCUCR = _BV(ISC01) | _BV(ISC11);
    GICR = _BV(INT0) | _BV(INT1);
#endif
    sei();
    for (uint8_t done = 0;;) { /* Free: it may begin with some ticks more. */
#if SEND_MS == 0
        show();
#endif
#ifdef PAUSES
        done = ticks != done ? ticks - 1 : done; /* Free: the ticks of a pause may be made up for. */
#endif
        if (done == ticks) /* Free: the opposite keeps it one tick ahead. */
            continue;      /* Free: if the handler keeps the time, the loop may run freely. */
        ++done;            /* Free: the same. */
#ifndef IN_HANDLER
        if (isDue(&sinceSecond, 1000)) /* Free: a millisecond is less than a tick, or 86 s a day. */
            passSecond();
#endif
        if (isDue(&sinceLook, POLL_MS)) /* Free: it may look more or less often. */
            look();
        dark ^= isDue(&sinceBlink, BLINK_MS); /* Free: blinking earns no points. */
#if SEND_MS != 0
        if (isDue(&sinceFrame, SEND_MS)) /* Free: it may send more or less often. */
            show();
#endif
    }
}
