#pragma once

#include <QByteArray>
#include <QString>

#include <vector>

namespace serialglow::os {

struct OpenFile {
    QString path;
    bool isReadable = false;
    QByteArray ptyNumber; ///< For the master of a pty, if the kernel tells it.
};

/// Reads a process's details from /proc. The results are empty if the process has ended or may not be
/// inspected.
class ProcessInfo {
public:
    explicit ProcessInfo(qint64 id) : id_(id) {}
    static std::vector<ProcessInfo> all();

    qint64 id() const { return id_; }
    QString name() const { return read("comm").trimmed(); }
    /// "process 12 (minicom)"
    QString text() const;
    bool hasEnded() const;
    qint64 session() const;
    /// The device number of its controlling terminal, or 0.
    quint64 terminal() const;
    bool hasInEnvironment(const QString& variable) const;
    /// Its open files under /dev.
    std::vector<OpenFile> openDevices() const;

private:
    QString pathOf(const QString& entry) const;
    QByteArray read(const QString& entry) const;
    QByteArray statusField(int index) const;

    qint64 id_;
};

} // namespace serialglow::os
