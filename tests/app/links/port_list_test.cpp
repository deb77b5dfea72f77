#include "app/links/serial/port_list.h"
#include "tests/support/suite.h"

namespace serialglow::test {

class PortListTest : public QObject {
    Q_OBJECT

    static ListedPort adapter(const QString& name, const QString& serialNumber) {
        return {name, "/dev/" + name, "USB UART", "", serialNumber};
    }

    static ListedPort builtIn(const QString& name) { return {name, "/dev/" + name, "", "", ""}; }

    /// Where the adapter that was ttyUSB0 in `before` is taken to be in `after`.
    static QString foundAgain(const PortList& before, const PortList& after) {
        const auto identity = AdapterIdentity::at("/dev/ttyUSB0", before);
        if (!identity)
            return "no identity";
        const auto port = identity->findIn(after);
        if (port)
            return port->name;
        return identity->isDisplacedIn(after) ? "displaced" : "absent";
    }

private Q_SLOTS:
    void adaptersAreListedFirstAndNumbersInOrder() {
        const PortList ports{builtIn("ttyS10"), adapter("ttyUSB10", "B"), builtIn("ttyS2"),
                             adapter("ttyUSB2", "A")};
        QCOMPARE(presentPortsText(sortedForPeople(ports)),
                 "The ports present are: ttyUSB2 (USB UART), ttyUSB10 (USB UART), ttyS2, ttyS10");
    }

    void anAdapterIsFoundUnderAnyName() {
        const PortList before{adapter("ttyUSB0", "A")};
        QCOMPARE(foundAgain(before, {builtIn("ttyS0")}), "absent");
        QCOMPARE(foundAgain(before, before), "ttyUSB0");
        QCOMPARE(foundAgain(before, {adapter("ttyUSB1", "A")}), "ttyUSB1");
    }

    void anotherAdapterUnderItsNameIsNotTakenForIt() {
        const PortList before{adapter("ttyUSB0", "A")};
        QCOMPARE(foundAgain(before, {adapter("ttyUSB0", "B")}), "displaced");
        QCOMPARE(foundAgain(before, {adapter("ttyUSB0", "")}), "displaced");
        QCOMPARE(foundAgain(before, {adapter("ttyUSB0", "B"), adapter("ttyUSB1", "A")}), "ttyUSB1");
    }

    void aSharedSerialNumberCountsOnlyWithTheName() {
        const PortList twins{adapter("ttyUSB1", "0001"), adapter("ttyUSB0", "0001")};
        QCOMPARE(foundAgain(twins, {twins.front()}), "absent");
        QCOMPARE(foundAgain(twins, twins), "ttyUSB0");
        QCOMPARE(foundAgain({twins.back()}, {twins.front(), adapter("ttyUSB2", "0001")}), "absent");
    }

    void aPortWithoutASerialNumberHasNoIdentity() {
        QCOMPARE(foundAgain({adapter("ttyUSB0", "")}, {}), "no identity");
        QCOMPARE(foundAgain({adapter("ttyUSB1", "A")}, {}), "no identity");
    }
};

const bool portListRegistered = registerSuite<PortListTest>("port_list_test");

} // namespace serialglow::test

#include "port_list_test.moc"
