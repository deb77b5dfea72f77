#include "app/avr/usart.h"

#include <stdexcept>
#include <string_view>
#include <utility>

namespace serialglow::avr {
namespace {

// Data addresses, and the bits of UCSRA.
constexpr int ubrrl = 0x29, ucsrb = 0x2A, ucsra = 0x2B, udr = 0x2C, ubrrhOrUcsrc = 0x40;
constexpr unsigned rxc = 0x80, txc = 0x40, udre = 0x20, fe = 0x10, dor = 0x08, pe = 0x04, u2x = 0x02;

/// Two in the receive buffer and one in the shift register.
constexpr std::size_t receiveDepth = 3;

avr_uart_t& findUart(avr_t& cpu) {
    for (avr_io_t* module = cpu.io_port; module != nullptr; module = module->next) {
        if (std::string_view(module->kind) == "uart")
            return *reinterpret_cast<avr_uart_t*>(module);
    }
    throw std::runtime_error("this simavr's ATmega32 has no UART");
}

} // namespace

Usart::Usart(avr_t& cpu, std::function<void(const SentByte&)> started, std::function<void()> listening)
    : cpu_(cpu), original_(findUart(cpu)), started_(std::move(started)), listening_(std::move(listening)) {
    original_.io.reset = nullptr;
    onWrite<&Usart::writeUdr>(cpu, udr, *this);
    onWrite<&Usart::writeUcsra>(cpu, ucsra, *this);
    onWrite<&Usart::writeUcsrb>(cpu, ucsrb, *this);
    onWrite<&Usart::writeUbrrl>(cpu, ubrrl, *this);
    onWrite<&Usart::writeUbrrhOrUcsrc>(cpu, ubrrhOrUcsrc, *this);
    onRead<&Usart::readUdr>(cpu, udr, *this);
    onRead<&Usart::readUbrrhOrUcsrc>(cpu, ubrrhOrUcsrc, *this);
    cpu.io[AVR_DATA_TO_IO(ucsra)].r = {};
    // These two interrupts last as long as their flags do, so they are looked at again after each RETI.
    for (avr_int_vector_t* vector : {&original_.rxc, &original_.udrc}) {
        avr_irq_register_notify(
            &vector->irq[AVR_INT_IRQ_RUNNING],
            [](avr_irq_t*, std::uint32_t running, void* self) {
                if (running == 0)
                    static_cast<Usart*>(self)->updateFlags();
            },
            this);
    }
    reset();
}

void Usart::reset() {
    setup_ = {};
    shifting_ = overrun_ = false;
    waiting_.reset();
    received_.clear();
    cpu_.data[ucsra] = cpu_.data[ucsrb] = 0;
    updateFlags();
}

void Usart::receive(Symbol symbol) {
    if (!setup_.receives())
        return;
    if (received_.size() == receiveDepth) {
        received_.pop_back(); // Each new character overwrites the one in the shift register.
        overrun_ = true;
    }
    received_.push_back(symbol);
    updateFlags();
}

void Usart::writeUdr(std::uint8_t value) {
    if (!setup_.transmits()) {
        wroteWhileOff_ = true;
    } else if (!shifting_) {
        avr_cycle_timer_register(&cpu_, startByte(value, cpu_.cycle) - cpu_.cycle, onByteEnd, this);
    } else if (!waiting_) { // With UDRE clear the chip ignores the write.
        waiting_ = value;
    }
    updateFlags();
}

Cycle Usart::startByte(std::uint8_t byte, Cycle start) {
    shifting_ = true;
    started_({start, setup_, byte});
    return start +
           static_cast<Cycle>(setup_.cyclesPerBit()) * setup_.format(cpu_.frequency).bitsPerCharacter();
}

avr_cycle_count_t Usart::onByteEnd(avr_t* cpu, avr_cycle_count_t when, void* self) {
    auto& usart = *static_cast<Usart*>(self);
    usart.shifting_ = false;
    const auto next = std::exchange(usart.waiting_, std::nullopt);
    if (!next)
        avr_raise_interrupt(cpu, &usart.original_.txc);
    const Cycle nextEnd = next ? usart.startByte(*next, when) : 0;
    usart.updateFlags();
    return nextEnd;
}

void Usart::writeUcsra(std::uint8_t value) {
    setup_.doubleSpeed = (value & u2x) != 0;
    if ((value & txc) != 0)
        avr_clear_interrupt(&cpu_, &original_.txc);
    updateFlags();
}

void Usart::writeUcsrb(std::uint8_t value) {
    const bool listened = setup_.receives();
    cpu_.data[ucsrb] = setup_.ucsrb = value;
    if (!setup_.receives())
        received_.clear();
    else if (!listened)
        listening_();
    if ((cpu_.data[ucsra] & txc) != 0)
        avr_raise_interrupt(&cpu_, &original_.txc);
    updateFlags();
}

void Usart::writeUbrrl(std::uint8_t value) {
    cpu_.data[ubrrl] = setup_.ubrrl = value;
}

void Usart::writeUbrrhOrUcsrc(std::uint8_t value) {
    ((value & UsartSetup::ursel) != 0 ? setup_.ucsrc : setup_.ubrrh) = value;
}

std::uint8_t Usart::readUdr(avr_io_addr_t /*address*/) {
    if (received_.empty())
        return cpu_.data[udr];
    const std::uint8_t byte = received_.front().byte;
    received_.pop_front();
    overrun_ = false;
    updateFlags();
    return byte;
}

/// A lone read gives UBRRH; only a second read in the very next cycle gives UCSRC.
std::uint8_t Usart::readUbrrhOrUcsrc(avr_io_addr_t /*address*/) {
    const bool second = std::exchange(lastSharedRead_, cpu_.cycle) + 1 == cpu_.cycle;
    return second ? setup_.ucsrc : setup_.ubrrh & 0x0F;
}

void Usart::updateFlags() {
    const LineError error = received_.empty() ? LineError::None : received_.front().error;
    const unsigned flags = (received_.empty() ? 0 : rxc) | (waiting_ ? 0 : udre) | (overrun_ ? dor : 0) |
                           (error == LineError::Framing ? fe : 0) | (error == LineError::Parity ? pe : 0) |
                           (setup_.doubleSpeed ? u2x : 0);
    for (const auto& [vector, flag] : {std::pair(&original_.rxc, rxc), std::pair(&original_.udrc, udre)}) {
        if ((flags & flag) != 0)
            avr_raise_interrupt(&cpu_, vector);
        else if (vector->pending != 0)
            avr_clear_interrupt(&cpu_, vector);
    }
    cpu_.data[ucsra] = static_cast<std::uint8_t>(flags | (cpu_.data[ucsra] & txc));
}

} // namespace serialglow::avr
