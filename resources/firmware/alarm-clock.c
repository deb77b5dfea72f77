/* An alarm clock for an ATmega32 on an STK500, driving the multisegment display.
 *
 *   SW0  steps through: set hours, set minutes, set alarm hours, set alarm minutes, show the time
 *   SW1  counts the blinking field up; while the time shows, it switches the alarm on or off
 *
 * Either switch silences the buzzer. The LEDs count the seconds in binary.
 *
 *   avr-gcc -mmcu=atmega32 -Os -o alarm-clock.elf alarm-clock.c
 */

#define F_CPU 11059200UL
#define BAUD 19200UL

#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <stdbool.h>
#include <stdint.h>

enum { TICKS_PER_SECOND = 50 }; /* Slow enough that a bouncing switch counts once. */
enum { SW0 = 1 << 0, SW1 = 1 << 1 };
enum { START_FRAME = 0x80, ALARM = 1 << 0, LEFT_COLON = 1 << 1, RIGHT_COLON = 1 << 2, BUZZER = 1 << 3 };
enum mode { SHOW_TIME, SET_HOURS, SET_MINUTES, SET_ALARM_HOURS, SET_ALARM_MINUTES, MODE_COUNT };

struct time {
    uint8_t hours, minutes, seconds;
};

static struct time now = {12, 0, 0};
static struct time alarm = {12, 0, 0};
static enum mode mode = SHOW_TIME;
static bool alarm_on, ringing;
static uint8_t tick;

/* The timer's only job is to wake the main loop. */
EMPTY_INTERRUPT(TIMER1_COMPA_vect)

static void set_up(void) {
    UBRRH = 0;
    UBRRL = F_CPU / 16 / BAUD - 1;
    UCSRC = 1 << URSEL | 1 << UCSZ1 | 1 << UCSZ0; /* Without URSEL this would write UBRRH. */
    UCSRB = 1 << TXEN;

    OCR1A = F_CPU / 64 / TICKS_PER_SECOND - 1;
    TCCR1B = 1 << WGM12 | 1 << CS11 | 1 << CS10;
    TIMSK = 1 << OCIE1A;

    PORTA = 0xFF; /* Pull-ups for the switches. */
    DDRB = 0xFF;
    sei();
}

static void send(uint8_t byte) {
    loop_until_bit_is_set(UCSRA, UDRE);
    UDR = byte;
}

static void send_pair(uint8_t value, bool visible) {
    static const uint8_t digits[] = {0x77, 0x24, 0x5D, 0x6D, 0x2E, 0x6B, 0x7B, 0x25, 0x7F, 0x6F};
    send(visible ? digits[value / 10] : 0);
    send(visible ? digits[value % 10] : 0);
}

static void show(void) {
    const bool first_half = tick < TICKS_PER_SECOND / 2;
    const bool shows_alarm = mode >= SET_ALARM_HOURS;
    const struct time* time = shows_alarm ? &alarm : &now;

    send(START_FRAME);
    send_pair(time->hours, first_half || (mode != SET_HOURS && mode != SET_ALARM_HOURS));
    send_pair(time->minutes, first_half || (mode != SET_MINUTES && mode != SET_ALARM_MINUTES));
    send_pair(time->seconds, !shows_alarm);
    send(LEFT_COLON | (shows_alarm ? 0 : RIGHT_COLON) | (alarm_on || shows_alarm ? ALARM : 0) |
         (ringing && first_half ? BUZZER : 0));
    PORTB = ~now.seconds; /* A low pin lights its LED. */
}

/* Says whether the value has wrapped round. */
static bool count_up(uint8_t* value, uint8_t limit) {
    *value = (*value + 1) % limit;
    return *value == 0;
}

static void pass_a_second(void) {
    if (!count_up(&now.seconds, 60))
        return;
    if (count_up(&now.minutes, 60))
        count_up(&now.hours, 24);
    ringing = alarm_on && now.hours == alarm.hours && now.minutes == alarm.minutes;
}

static void handle(uint8_t pressed) {
    if (ringing) {
        ringing = false;
    } else if (pressed & SW0) {
        alarm_on = alarm_on || mode == SET_ALARM_MINUTES;
        mode = (mode + 1) % MODE_COUNT;
    } else if (mode == SHOW_TIME) {
        alarm_on = !alarm_on;
    } else {
        struct time* time = mode >= SET_ALARM_HOURS ? &alarm : &now;
        if (mode == SET_HOURS || mode == SET_ALARM_HOURS)
            count_up(&time->hours, 24);
        else
            count_up(&time->minutes, 60);
        time->seconds = 0;
    }
}

int main(void) {
    uint8_t held_before = 0;
    set_up();
    show();
    for (;;) {
        sleep_mode();
        if (count_up(&tick, TICKS_PER_SECOND))
            pass_a_second();

        const uint8_t held = ~PINA & (SW0 | SW1); /* A pressed switch reads 0. */
        const uint8_t pressed = held & ~held_before;
        held_before = held;
        if (pressed)
            handle(pressed);
        if (pressed || tick % (TICKS_PER_SECOND / 2) == 0)
            show();
    }
}
