/* Exactly one instruction runs after SEI.
 * avr-gcc -mmcu=atmega32 -Os -o sei_one_instruction.elf sei_one_instruction.c && serialglow test
 * sei_one_instruction.scenario --firmware sei_one_instruction.elf */
#include "probe.h"
ISR(TIMER0_OVF_vect, ISR_NAKED) {
    asm volatile("mov r3, r2\n reti");
}
int main(void) {
    long v = 0;
    TCCR0 = 1;
    TIMSK = 1 << TOIE0;
    _delay_us(100);
    TCCR0 = 0;
    asm volatile("clr r2\n sei\n inc r2\n inc r2\n inc r2\n inc r2\n cli" ::: "r2", "r3");
    uint8_t r;
    asm volatile("mov %0, r3" : "=r"(r));
    v = r;
    report(v, 1, 1);
}
