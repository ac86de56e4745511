"""Usage: relay.py FOLDER SERVER_FOLDER COMMAND...

Runs a command, and passes what comes to a socket in FOLDER on to a PostgreSQL server. While the file
`cut` exists, the server's answer to a commit is lost with its connection. If that file is not
empty, the socket goes too.
"""

import os
import select
import socket
import subprocess
import sys
import threading

SOCKET = ".s.PGSQL.5432"
own, target = (os.path.join(folder, SOCKET) for folder in sys.argv[1:3])


def relay(client):
    with client, socket.socket(socket.AF_UNIX) as server:
        server.connect(target)
        while True:
            source = select.select([client, server], [], [])[0][0]
            data = source.recv(65536)
            if not data:
                return
            if source is server and b"COMMIT\0" in data and os.path.exists("cut"):
                if os.path.getsize("cut") > 0:
                    os.remove(own)
                os.remove("cut")
                return
            (client if source is server else server).sendall(data)


def serve(listener):
    while True:
        threading.Thread(target=relay, args=[listener.accept()[0]], daemon=True).start()


with socket.socket(socket.AF_UNIX) as door:
    door.bind(own)
    door.listen()
    threading.Thread(target=serve, args=[door], daemon=True).start()
    status = subprocess.call(sys.argv[3:])
    if os.path.exists(own):
        os.remove(own)
    os._exit(status)
