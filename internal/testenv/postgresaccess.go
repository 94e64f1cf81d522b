package testenv

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/x509"
	"encoding/pem"
	"fmt"
	"math/big"
	"net"
	"os"
	"os/exec"
	"testing"
	"time"
)

// StartPostgresWithSSL starts a server that also speaks TLS 1.2, and no later version, with a certificate that
// it signed itself. The access rules are lines of pg_hba.conf, and come before the usual ones.
func StartPostgresWithSSL(t testing.TB, access string) *Postgres {
	t.Helper()
	must := func(data []byte, err error) []byte {
		Must(t, err)
		return data
	}
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	must(nil, err)
	template := &x509.Certificate{SerialNumber: big.NewInt(1), NotAfter: time.Now().Add(time.Hour)}
	certificate := must(x509.CreateCertificate(rand.Reader, template, template, key.Public(), key))
	return startPostgres(t, access, func(p *Postgres) string {
		p.write(t, "data/server.crt", string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: certificate})))
		p.write(t, "data/server.key", string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: must(x509.MarshalPKCS8PrivateKey(key))})))
		return "ssl = on\nssl_max_protocol_version = 'TLSv1.2'\n"
	})
}

// StartPooler starts a PgBouncer that shares one connection to each database, and returns its port.
func (p *Postgres) StartPooler(t testing.TB, mode string) int {
	t.Helper()
	port := freePort(t)
	arguments := []string{p.write(t, "pooler.ini", fmt.Sprintf(
		"[databases]\n* = host=127.0.0.1 port=%d user=postgres\n[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = %d\nunix_socket_dir =\nauth_type = any\npool_mode = %s\ndefault_pool_size = 1\n",
		p.Port, port, mode))}
	if os.Geteuid() == 0 {
		arguments = append(arguments, "-u", "postgres")
	}
	pooler := exec.Command(Program(t, "pgbouncer", "/usr/sbin/pgbouncer"), arguments...)
	Must(t, pooler.Start())
	t.Cleanup(func() { _, _ = pooler.Process.Kill(), pooler.Wait() })
	for start := time.Now(); time.Since(start) < time.Minute; time.Sleep(10 * time.Millisecond) {
		if conn, err := net.Dial("tcp", fmt.Sprint("127.0.0.1:", port)); err == nil {
			_ = conn.Close()
			return port
		}
	}
	t.Fatal("PgBouncer did not start")
	return 0
}
